use super::{Formula, TermId};
use crate::error::Result;

impl Formula {
    pub fn infix(&self, _id: TermId) -> Result<String> {
        todo!()
    }
}
