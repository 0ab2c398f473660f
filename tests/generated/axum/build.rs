//! Compiles `patterns/` with a writer, and with types that borrow.

pub fn generate() -> Result<(), Box<dyn std::error::Error>> {
    Ok(jsonm_codegen::Build::new().dir("axum/patterns").to_json(true).compile("axum")?)
}
