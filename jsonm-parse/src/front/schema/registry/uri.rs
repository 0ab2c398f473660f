//! URIs as schemas write them, which is not always as RFC 3986 does.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};

/// What sets a URI off from the text around it.
const DELIMITERS: &AsciiSet = &CONTROLS.add(b' ').add(b'"').add(b'<').add(b'>');

/// What a URI may not hold, though real references do.
const ILLEGAL: &AsciiSet = &DELIMITERS.add(b'\\').add(b'^').add(b'`').add(b'{').add(b'|').add(b'}');

/// What would not stand for itself in the path of a URI.
const SPECIAL_IN_PATHS: &AsciiSet = &ILLEGAL.add(b'%').add(b'#').add(b'?').add(b'[').add(b']');

/// The part of `reference` before any `#`, and the decoded part after it.
pub(crate) fn split(reference: &str) -> (&str, String) {
    let (address, fragment) = reference.split_once('#').unwrap_or((reference, ""));
    (address, decoded(fragment))
}

pub(super) fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// The absolute URI that `address`, which has no fragment, means at `base`.
pub(super) fn join(base: &str, address: &str) -> Option<String> {
    let base = referencing::uri::from_str(base).ok()?;
    let address = utf8_percent_encode(address, ILLEGAL).to_string();
    Some(referencing::uri::resolve_against(&base.borrow(), &address).ok()?.into_string())
}

/// Whether `address` has neither a scheme nor a host.
pub(super) fn is_relative(address: &str) -> bool {
    !address.starts_with("//") && !address.split('/').next().unwrap_or_default().contains(':')
}

/// The `file:` URI of an absolute path.
pub(super) fn of_file(path: &Path) -> String {
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let path = utf8_percent_encode(path.trim_start_matches(['/', '?']), SPECIAL_IN_PATHS);
    format!("file:///{path}")
}

/// The path that a `file:` URI names.
pub(super) fn to_file(uri: &str) -> Option<PathBuf> {
    let root = if cfg!(windows) { "" } else { "/" };
    Some(format!("{root}{}", decoded(uri.strip_prefix("file:///")?)).into())
}

/// The keys and indexes of a JSON pointer.
pub(crate) fn segments(pointer: &str) -> impl Iterator<Item = String> {
    pointer.split('/').skip(1).map(|segment| segment.replace("~1", "/").replace("~0", "~"))
}

/// The last key of the pointer in `reference`, such as the name of a component.
pub(crate) fn last_segment(reference: &str) -> Option<String> {
    segments(&split(reference).1).last()
}
