//! `jsonm-gen select`.

use serde_json::Value;

use crate::{
    args::Select,
    console::{Console, Outcome},
    json::{compact, each_json},
    program,
};

pub fn run(args: Select, console: &mut Console) -> Outcome {
    let (source, documents) = args.query.split();
    let selector = program::selector(&source)?;
    each_json(&documents, console, |json, console| {
        let found = jsonm_interp::locate(&selector, &json.value);
        if args.pointers || found.is_empty() {
            let mut pointers = found.into_iter().map(|(pointer, _)| Value::from(pointer));
            return pointers.try_for_each(|pointer| console.print_json(&pointer.to_string()));
        }
        let places = json.places();
        let mut found = found.iter().filter_map(|(_, node)| places.of(node));
        found.try_for_each(|place| console.print_json(&compact(&json.text[place.value.clone()])))
    })
}
