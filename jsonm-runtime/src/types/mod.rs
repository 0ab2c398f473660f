//! The traits that generated types implement, and the types that they may hold.

pub(crate) mod owned;
mod raw;
mod raw_members;

pub use self::{owned::IntoOwned, raw::Raw, raw_members::RawMembers};
use crate::Error;

/// The type of a pattern's root, as `T<'static>` if it borrows.
///
/// A pattern whose type is an alias, such as a `Vec`, has no impl.
pub trait FromJson: Sized {
    /// Checks `json` and builds a value that does not borrow from it.
    ///
    /// # Errors
    ///
    /// Those of the pattern's `from_slice`.
    fn from_json(json: &[u8]) -> Result<Self, Error>;

    /// Every fault of `json`, up to 100, as the pattern's `errors_slice` gives them.
    fn json_errors(json: &[u8]) -> Vec<Error>;
}
