//! Compiles the OpenAPI document.

fn main() -> Result<(), jsonm_codegen::Error> {
    jsonm_codegen::Build::new()
        .schema("api.yaml")
        .assert_formats(true)
        .defaults(true)
        .owned(true)
        .to_json(true)
        .compile("api")
}
