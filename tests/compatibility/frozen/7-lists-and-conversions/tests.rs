//! Lists whose memory is counted, and each way to convert to a type of the application's.

mod generated;

use generated::converted;
use jsonm_runtime::ErrorKind;

const DOCUMENTS: &str = include_str!("documents.jsonl");

/// The conversion that `converted.jsonm` names.
pub mod seconds {
    use std::time::Duration;

    pub fn read(seconds: u64) -> Result<Duration, &'static str> {
        (seconds <= 60).then(|| Duration::from_secs(seconds)).ok_or("over a minute")
    }

    pub fn write(duration: &Duration) -> u64 {
        duration.as_secs()
    }
}

#[test]
fn lists_give_the_same_answers() {
    check_pattern!(lines, "lines.jsonm", serde);
    check_pattern!(listed, "listed.jsonm", serde);
}

#[test]
fn conversions_get_what_was_checked() {
    let read = converted::from_slice(br#"{"ratio": 0.5, "pairs": {"a": 1, "a": 2}, "timeout": 9}"#);
    assert_eq!(read.unwrap().pairs, [("a".into(), 2)]);
    let read = converted::from_slice(br#"{"ratio": 1e300, "pairs": {}, "timeout": 9}"#);
    assert_eq!(read.unwrap_err().kind(), ErrorKind::OutOfRange);
}
