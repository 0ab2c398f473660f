//! Large and deep inputs, on which a careless matcher would hang or overflow its stack.

mod compiled;
mod large;
#[expect(dead_code, reason = "the patterns are for the build step")]
mod loads;
mod memory;
mod steps;

use std::{mem::ManuallyDrop, thread};

use jsonm_runtime::ErrorKind;
use serde_json::{Map, Value};

use crate::compiled::{answers, loads};

fn on_a_small_stack(name: &str, run: impl FnOnce() + Send) {
    let thread = thread::Builder::new().name(name.to_owned()).stack_size(2_000_000);
    thread::scope(|scope| drop(thread.spawn_scoped(scope, run).unwrap()));
}

#[test]
fn every_load_gets_its_answer() {
    for (load, compiled) in loads() {
        on_a_small_stack(load.name, || {
            let text = (load.text)(load.size);
            let value = test_harness::parse(text.as_bytes());
            let answers = answers(compiled, text.as_bytes(), value.as_ref());
            assert!(answers.iter().all(|&answer| answer == load.matches), "{answers:?}");
            if value.is_none() {
                let error = (compiled.validate_slice)(text.as_bytes()).unwrap_err();
                assert_eq!(error.kind(), ErrorKind::TooDeep);
            }
        });
    }
}

#[test]
fn ten_times_the_load_allocates_about_ten_times_as_much() {
    for (load, compiled) in loads() {
        let [small, large] = [load.size / 20, load.size / 2].map(|size| {
            let text = (load.text)(size);
            let value = test_harness::parse(text.as_bytes());
            let run = || drop(answers(compiled, text.as_bytes(), value.as_ref()));
            allocation_counter::measure(run).bytes_total
        });
        // A list that doubles may have just done so.
        assert!(large <= 25 * small + 10_000, "{}: {small} bytes, then {large}", load.name);
    }
}

#[test]
fn a_value_of_any_depth_is_safe_to_check() {
    // Dropping them would recurse.
    let nest = |wrap: fn(Value) -> Value| {
        ManuallyDrop::new((0..100_000).fold(Value::Array(Vec::new()), |inner, _| wrap(inner)))
    };
    let arrays = nest(|inner| Value::Array(vec![inner]));
    let objects = nest(|inner| Value::Object(Map::from_iter([("a".to_owned(), inner)])));
    for (load, compiled) in loads() {
        on_a_small_stack(load.name, || {
            for value in [&*arrays, &*objects] {
                let (first, all) = ((compiled.validate)(value).err(), (compiled.errors)(value));
                assert_eq!(first.as_ref(), all.first());
                assert_eq!((compiled.is_match)(value), first.is_none());
                // What the pattern does not look at may match, but is too deep to copy.
                let built = (compiled.typed)(b"", value).value_error.unwrap();
                assert!(first.map_or(built.kind() == ErrorKind::TooDeep, |first| first == built));
            }
        });
    }
    let kind = |name, value| {
        let (_, compiled) = loads().find(|(load, _)| load.name == name).unwrap();
        (compiled.validate)(value).unwrap_err().kind()
    };
    assert_eq!(kind("open brackets", &arrays), ErrorKind::TooDeep);
    assert_eq!(kind("recursive logic", &objects), ErrorKind::TooDeep);
}
