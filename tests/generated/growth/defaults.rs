//! Random schemas in which short defaults stand for large values.

use std::{error::Error, fs, path::Path};

use fastrand::Rng;
use jsonm_codegen::Build;
use serde_json::{Value, json};

/// Writes what `memory.rs` includes.
pub fn generate(out_dir: &Path) -> Result<(), Box<dyn Error>> {
    let folder = out_dir.join("defaulted");
    fs::create_dir_all(&folder)?;
    let mut rng = Rng::with_seed(test_harness::setting("JSONM_SEED", 1)?);
    let mut modules = Vec::new();
    for index in 0..8 {
        let list = json!({"type": "array", "items": object(&mut rng, 2)});
        let schema =
            json!({"type": "object", "properties": {"name": {"type": "string"}, "list": list}});
        fs::write(folder.join(format!("s{index}.json")), schema.to_string())?;
        modules.push(format!("s{index} S{index}"));
    }
    fs::write(folder.with_extension("list.rs"), format!("ways!({})", modules.join(", ")))?;
    let mut build = Build::new();
    build.schema(&folder).defaults(true).serde(true).memory_ratio(4);
    Ok(build.run()?.write(folder.with_extension("rs"))?)
}

fn object(rng: &mut Rng, depth: u32) -> Value {
    let count = if depth == 0 { rng.usize(1..20) } else { rng.usize(1..4) };
    let properties = Value::from_iter((0..count).map(|n| (format!("k{n}"), property(rng, depth))));
    json!({"type": "object", "properties": properties})
}

fn property(rng: &mut Rng, depth: u32) -> Value {
    let count = rng.usize(1..6);
    let map = Value::from_iter((0..count).map(|n| (n.to_string(), json!({}))));
    match if depth == 0 { rng.u8(..3) } else { rng.u8(1..7) } {
        0 => json!({"type": "string"}),
        1 => json!({"type": "string", "default": "d".repeat(count * 40)}),
        2 => json!({"default": vec![json!({"a": [[]]}); count]}),
        3 | 4 => {
            json!({"type": "array", "items": object(rng, depth - 1), "default": vec![json!({}); count]})
        }
        5 => {
            json!({"type": "object", "additionalProperties": object(rng, depth - 1), "default": map})
        }
        _ => json!({"allOf": [object(rng, depth - 1)], "default": {}}),
    }
}
