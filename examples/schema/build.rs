//! Compiles the schema.

fn main() -> Result<(), jsonm_codegen::Error> {
    jsonm_codegen::Build::new().schema("schemas/service.schema.json").compile("schemas")
}
