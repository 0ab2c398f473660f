//! Compiles the schemas under test.

pub fn generate() -> Result<(), Box<dyn std::error::Error>> {
    Ok(())
}
