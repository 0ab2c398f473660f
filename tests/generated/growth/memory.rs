//! The memory of a result and of a list of faults, against the limits that the manual gives.

use jsonm_runtime::{Error, ErrorKind, FromJson, Value};

use crate::compiled::loads;

mod defaulted {
    include!(concat!(env!("OUT_DIR"), "/defaulted.rs"));
}

/// As `defaults.rs` in the build step sets it.
const RATIO: usize = 4;

/// Each way from a text and its value to the result of a module, which is dropped.
type Ways = [fn(&[u8], &Value) -> Result<(), Error>; 4];

macro_rules! ways {
    ($($module:ident $type:ident),*) => {
        [$([
            |json, _| defaulted::$module::from_slice(json).map(drop),
            |_, value| defaulted::$module::from_value(value).map(drop),
            |json, _| defaulted::$module::$type::from_json(json).map(drop),
            |json, _| match serde_json::from_slice::<defaulted::$module::$type<'_>>(json) {
                Ok(_) => Ok(()),
                Err(_) => defaulted::$module::from_slice(json).map(drop),
            },
        ]),*]
    };
}

const RANDOM_SCHEMAS: &[Ways] = &include!(concat!(env!("OUT_DIR"), "/defaulted.list.rs"));

#[test]
fn random_defaults_stay_within_the_limit() {
    let text = |count| format!(r#"{{"name":"","list":[{}{{}}]}}"#, "{},".repeat(count));
    let (short, long) = (text(3), text(100_000));
    let (short_value, long_value) = (short.parse().unwrap(), long.parse().unwrap());
    let mut refusals = 0;
    for (index, ways) in RANDOM_SCHEMAS.iter().enumerate() {
        for (way, parse) in ways.iter().enumerate() {
            assert_eq!(parse(short.as_bytes(), &short_value), Ok(()));
            let heap = allocation_counter::measure(|| {
                if let Err(error) = parse(long.as_bytes(), &long_value) {
                    assert_eq!(error.kind(), ErrorKind::TooLarge, "{error}");
                    refusals += 1;
                }
            });
            // `Deserialize` holds a tree of the text too.
            let tree = if way == 3 { 200 * long.len() } else { 0 };
            let limit = (32 << 20) + RATIO * long.len() + tree;
            // The counter sees a list that is being moved in both its places.
            assert!(heap.bytes_max as usize <= limit * 3 / 2, "s{index}, way {way}: {heap:?}");
        }
    }
    assert!(refusals > 2 * RANDOM_SCHEMAS.len(), "only {refusals} reach the limit");
}

#[test]
fn the_faults_of_a_long_text_take_little_memory() {
    let (_, compiled) = loads().find(|(load, _)| load.name == "a fault in each element").unwrap();
    let elements = |element: &str, count| format!("{element},").repeat(count);
    let texts = [
        (format!("[{}1]", elements("{}", 200_000)), 1),
        (format!("[{}1]", elements(r#"{"a":[]}"#, 60_000)), 100),
        (format!("[[{}1],1]", elements(r#"{"a":0}"#, 60_000)), 2),
    ];
    for (text, count) in texts {
        let mut errors = Vec::new();
        let heap =
            allocation_counter::measure(|| errors = (compiled.errors_slice)(text.as_bytes()));
        assert!(heap.bytes_max < 100_000, "{text:.30}: {heap:?}");
        assert_eq!((errors.len(), errors[count - 1].has_more()), (count, count == 100));
    }
}
