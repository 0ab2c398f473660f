//! Selectors in JSONMatch and JSONSelect.

use contest::{Runner, Value, built, kept, parse};

/// The generated code.
pub mod selectors {
    include!(concat!(env!("OUT_DIR"), "/selectors.rs"));
}

fn main() -> std::io::Result<()> {
    contest::program::serve(runner)
}

fn runner(function: &str, selector: &str) -> Option<Runner> {
    macro_rules! runners {
        ($($name:ident)*) => {
            match selector {
                $(stringify!($name) => {
                    use selectors::$name::*;
                    match function {
                        "select_slice" => Runner::on_bytes(|json| built(select_slice(json)))
                            .finding(|text| {
                                select_slice(text.as_bytes()).ok()?.into_iter().map(parse).collect()
                            }),
                        "select" => Runner::on_value(|value| kept(select(value)))
                            .finding(|text| Some(select(&parse(text)?).into_iter().cloned().collect())),
                        "replace_slice" => {
                            Runner::on_bytes(|json| built(replace_slice(json, &Value::Null))).finding(|text| {
                                let edited = replace_slice(text.as_bytes(), &Value::Null).ok()?;
                                Some(vec![parse(str::from_utf8(&edited).ok()?)?])
                            })
                        }
                        _ => return None,
                    }
                })*
                _ => return None,
            }
        };
    }
    Some(runners! {
        twitter_path twitter_wildcard twitter_descendant twitter_filter
        citm_wildcard citm_descendant citm_filter
        webhooks_path webhooks_descendant webhooks_filter
    })
}
