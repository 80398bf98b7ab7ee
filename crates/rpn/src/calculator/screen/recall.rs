//! Bringing back earlier entries: one by one, or by searching.

use super::editor::Editor;

/// A walk through the history, which remembers the line that it started from.
pub struct Recall {
    draft: String,
    /// The entry in the editor. The draft stands one past the last entry.
    index: usize,
    /// What Ctrl-R is looking for.
    pub query: Option<String>,
    pub is_found: bool,
}

impl Recall {
    pub fn start(history: &[String], editor: &Editor) -> Recall {
        Recall { draft: editor.text().to_owned(), index: history.len(), query: None, is_found: true }
    }

    pub fn older(&mut self, history: &[String], editor: &mut Editor) {
        let query = self.query.as_deref().unwrap_or_default();
        let found =
            history[..self.index].iter().rposition(|entry| entry.contains(query) && entry != editor.text());
        self.take(found, history, editor);
    }

    pub fn newer(&mut self, history: &[String], editor: &mut Editor) {
        if self.index < history.len() {
            let found = (self.index + 1..history.len()).find(|&index| history[index] != editor.text());
            self.take(found.or(Some(history.len())), history, editor);
        }
    }

    /// Changes the query, and shows the latest entry that holds it.
    pub fn search(&mut self, change: impl FnOnce(&mut String), history: &[String], editor: &mut Editor) {
        let query = self.query.get_or_insert_default();
        change(query);
        let found = history.iter().rposition(|entry| entry.contains(query.as_str()));
        self.take(found, history, editor);
    }

    pub fn cancel(self, editor: &mut Editor) {
        editor.set(&self.draft);
    }

    fn take(&mut self, found: Option<usize>, history: &[String], editor: &mut Editor) {
        self.is_found = found.is_some();
        if let Some(index) = found {
            self.index = index;
            editor.set(history.get(index).unwrap_or(&self.draft));
        }
    }
}
