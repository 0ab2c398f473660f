//! Compiles `patterns/` as a user would.

pub fn generate() -> Result<(), Box<dyn std::error::Error>> {
    Ok(jsonm_codegen::Build::new().dir("app_types/patterns").compile("app_types")?)
}
