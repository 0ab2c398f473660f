#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| fuzz_parsers::compile_schema(text));
