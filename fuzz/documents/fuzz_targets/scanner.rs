//! Skipping, reading and searching accept exactly the texts that `serde_json` does.

#![no_main]

use fuzz_documents::Document;
use patterns::{read, root, search, skip};

mod patterns {
    include!(concat!(env!("OUT_DIR"), "/scanner.rs"));
}

libfuzzer_sys::fuzz_target!(|json: &[u8]| {
    let document = Document::new(json);
    let value = document.value.as_ref();
    let valid = value.is_some();

    assert_eq!(skip::is_match_slice(json), skip::validate_slice(json).is_ok());
    document.check_verdict("skip", &skip::validate_slice(json), valid);
    document.check_verdict("check", &read::validate_slice(json), valid);

    let typed = read::from_slice(json);
    document.check_verdict("read", &typed, valid);
    if let (Ok(typed), Some(value)) = (typed, value) {
        assert_eq!(Ok(typed), read::from_value(value));
    }

    document.check_selection("root", root::select_slice(json), &Vec::from_iter(value));
    let found = value.map(search::select).unwrap_or_default();
    document.check_selection("search", search::select_slice(json), &found);
});
