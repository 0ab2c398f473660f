//! jsonm's code for the real schemas of the corpus.

use contest::Runner;

#[allow(dead_code, reason = "only two functions of each are timed")]
mod schemas {
    include!(concat!(env!("OUT_DIR"), "/schemas.rs"));
}

#[allow(unused_macros, reason = "without a corpus there are no schemas")]
macro_rules! runner {
    ($schema:ident) => {
        |function| match function {
            "is_match_slice" => Some(Runner::on_bytes(schemas::$schema::root::is_match_slice)),
            "is_match" => Some(Runner::on_value(schemas::$schema::root::is_match)),
            _ => None,
        }
    };
}

type Make = fn(&str) -> Option<Runner>;

const SCHEMAS: &[(&str, Make)] = include!(concat!(env!("OUT_DIR"), "/runners.rs"));

fn main() -> std::io::Result<()> {
    contest::program::serve(|function, name| SCHEMAS.iter().find(|it| it.0 == name)?.1(function))
}
