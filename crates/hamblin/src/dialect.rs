//! The languages that an engine can run.

/// A reader, a table of words, a rule for names and a way to show values, on the one engine.
///
/// ```
/// assert_eq!(hamblin::Dialect::default(), hamblin::Dialect::Hamblin);
/// assert!(hamblin::Word::find(hamblin::Dialect::Tcl, "dup").is_ok());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// Hamblin itself.
    #[default]
    Hamblin,
    /// Mathieu Guillame-Bert's Small.
    Small,
    /// Richard Suchenwirth's RPN in Tcl.
    Tcl,
}
