//! Prints each public item in the JSON that rustdoc has made of a library.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let json = std::env::args_os().nth(1).ok_or("name the JSON file")?;
    let items = public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).build()?;
    print!("{items}");
    Ok(())
}
