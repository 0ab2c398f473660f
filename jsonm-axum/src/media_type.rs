//! Reads `Content-Type`. The `mime` crate would refuse a space before the `;`, which RFC 9110 allows.

/// Whether `header` names `application/json` or `application/*+json`, in any case.
///
/// Parameters are not read: JSON defines none, and is always UTF-8.
pub(crate) fn is_json(header: &[u8]) -> bool {
    let essence = header.split(|&byte| byte == b';').next().unwrap_or_default().trim_ascii();
    let Some(subtype) = strip_prefix(essence, b"application/") else { return false };
    let (name, last) = match subtype.iter().rposition(|&byte| byte == b'+') {
        Some(0) => return false,
        Some(plus) => (&subtype[..plus], &subtype[plus + 1..]),
        None => (&[][..], subtype),
    };
    last.eq_ignore_ascii_case(b"json") && name.iter().all(is_token_byte)
}

fn strip_prefix<'t>(text: &'t [u8], prefix: &[u8]) -> Option<&'t [u8]> {
    let (head, rest) = text.split_at_checked(prefix.len())?;
    head.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// RFC 9110's `tchar`.
fn is_token_byte(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || b"!#$%&'*+-.^_`|~".contains(byte)
}

#[cfg(test)]
mod tests {
    use super::is_json;

    #[test]
    fn json_in_any_case_with_any_parameters() {
        for header in [
            "application/json",
            "APPLICATION/Json",
            "application/json;",
            " application/json ; charset=utf-8",
            "application/json; title=\"é; text/plain\"",
            "application/merge-patch+JSON",
            "application/vnd.a+b+json;v=2",
        ] {
            assert!(is_json(header.as_bytes()), "{header}");
        }
    }

    #[test]
    fn nothing_else() {
        for header in [
            "",
            "json",
            "text/json",
            "image/svg+json",
            "application/",
            "application/+json",
            "application/jsonp",
            "application/x-json",
            "application/json-seq",
            "application/json+xml",
            "text/plain; application/json",
            "application/xml, application/ld+json",
        ] {
            assert!(!is_json(header.as_bytes()), "{header}");
        }
    }
}
