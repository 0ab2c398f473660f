//! What `jsonm-gen --check` does, as a test.

#[test]
fn the_generated_file_is_fresh() -> Result<(), jsonm_codegen::Error> {
    let stale =
        jsonm_codegen::Build::new().dir("patterns").types(false).stale("src/patterns.rs")?;
    assert!(stale.is_empty(), "regenerate {stale:?} with the command in this example's README.md");
    Ok(())
}
