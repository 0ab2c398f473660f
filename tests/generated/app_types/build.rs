//! Compiles `patterns/` with both writers, `options/` with the options that change types, and
//! `bare/` with neither.

use jsonm_codegen::Build;

pub fn generate() -> Result<(), Box<dyn std::error::Error>> {
    Build::new().dir("app_types/patterns").serde(true).to_json(true).compile("app_types")?;
    Build::new().dir("app_types/bare").compile("app_types_bare")?;
    let mut options = Build::new();
    options.dir("app_types/options").owned(true).serde(true).to_json(true);
    options.format_type("uuid", "uuid::Uuid").format_type("date", "jiff::civil::Date");
    options.replace("Money", "crate::app::Money");
    for name in ["Eq", "Hash", "PartialOrd", "Ord", "Copy", "Default"] {
        options.derive(name);
    }
    Ok(options.compile("app_types_options")?)
}
