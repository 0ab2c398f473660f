//! Prints a set's module.

use proc_macro2::TokenStream;

use super::Emitter;
use crate::project::SetMember;

impl Emitter<'_> {
    /// The contents of the `pub mod` of a set, which is `depth` modules deep.
    pub(super) fn set_items(
        &mut self,
        _name: &str,
        _members: &[SetMember],
        _depth: usize,
    ) -> TokenStream {
        TokenStream::new()
    }
}
