//! Generates the code of each part whose feature is on, with a table of its subjects.

#[expect(dead_code, reason = "the cases are for the tests")]
mod data;

use std::{
    collections::HashMap,
    env,
    error::Error,
    fs, io,
    panic::{AssertUnwindSafe, catch_unwind},
    path::PathBuf,
};

use heck::ToSnakeCase;
use jsonm_codegen::Build;
use jsonm_parse::schema::Draft;

pub fn generate() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=JSONM_CORPUS");
    println!("cargo::rerun-if-env-changed=JSONM_ONLY");
    part("suite", suite)?;
    part("real", |part| real(part, false))?;
    part("round_trip", |part| real(part, true))?;
    part("schemastore", store)?;
    part("petstore", petstore)?;
    part("stripe", |part| components(part, "stripe", "json").map(drop))?;
    Ok(part("openai", openai)?)
}

/// The code of one part: a module for each distinct generated file, and a row for each subject.
#[derive(Default)]
struct Part {
    folder: PathBuf,
    modules: HashMap<String, usize>,
    declarations: String,
    rows: String,
}

/// A generated file, as a path to the module that is named after its input. Or why there is none.
type Generated = Result<String, String>;

fn part(name: &str, fill: impl FnOnce(&mut Part) -> io::Result<()>) -> io::Result<()> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()).join(name);
    let mut part = Part { folder, ..Part::default() };
    let feature = format!("CARGO_FEATURE_{}", name.to_uppercase());
    if env::var_os(feature).is_some() && env::var_os("JSONM_CORPUS").is_some() {
        fs::create_dir_all(&part.folder)?;
        fill(&mut part)?;
    }
    let Part { folder, declarations, rows, .. } = part;
    let code = format!("{declarations}pub const ROWS: &[crate::subject::Row] = &[\n{rows}];\n");
    fs::write(folder.with_extension("rs"), code)
}

impl Part {
    /// Generates the code for a file with this `stem`. A failure becomes a failed test, so that one
    /// schema does not hide the others. Equal code, as from two drafts, is compiled once.
    fn generate(&mut self, build: &Build, stem: &str) -> io::Result<Generated> {
        let code = match catch_unwind(AssertUnwindSafe(|| build.generate())) {
            Ok(Ok(code)) => code,
            Ok(Err(error)) => return Ok(Err(error.to_string())),
            Err(panic) => {
                let text = panic.downcast_ref::<String>().map(String::as_str);
                let text = text.or_else(|| panic.downcast_ref::<&str>().copied());
                return Ok(Err(format!("the generator panicked: {}", text.unwrap_or_default())));
            }
        };
        let Some(root) = root_module(&code, stem).map(str::to_owned) else {
            return Ok(Err(format!("no module is named after {stem}")));
        };
        let index = self.modules.get(&code).copied().unwrap_or(self.modules.len());
        if index == self.modules.len() {
            let path = self.folder.join(format!("file_{index}.rs"));
            fs::write(&path, &code)?;
            self.declarations += &format!("#[path = {path:?}]\nmod file_{index};\n");
            self.modules.insert(code, index);
        }
        Ok(Ok(format!("file_{index}::{root}")))
    }

    /// Lists the module at `path` in `generated`, whose types `Typed::typed` reads.
    fn add(&mut self, name: &str, generated: &Generated, path: &str, typed: &str) {
        self.rows += &match generated {
            Ok(root) => format!("({name:?}, Ok(subject!({typed}, {root}{path}))),\n"),
            Err(why) => format!("({name:?}, Err({why:?})),\n"),
        };
    }
}

/// The top module of `code` that has the letters and digits of `stem`.
fn root_module<'c>(code: &'c str, stem: &str) -> Option<&'c str> {
    let letters = |text: &str| text.replace(|c: char| !c.is_alphanumeric(), "").to_lowercase();
    let mut modules = code.lines().filter_map(|it| it.strip_prefix("pub mod ")?.strip_suffix(" {"));
    modules.find(|module| letters(module.trim_start_matches("r#")) == letters(stem))
}

fn suite(part: &mut Part) -> io::Result<()> {
    let path = part.folder.join("subject.json");
    for group in data::suite() {
        fs::write(&path, &group.schema)?;
        let mut build = Build::new();
        build.schema(&path).draft(Draft::from_name(group.draft).expect("a draft"));
        build.resource("http://localhost:1234/", data::path("suite/remotes"));
        build.assert_formats(group.name.contains("/optional/format/"));
        let generated = part.generate(&build, "subject")?;
        part.add(&group.name, &generated, "", "read");
    }
    Ok(())
}

fn real(part: &mut Part, writes_back: bool) -> io::Result<()> {
    for name in data::real_schemas() {
        let mut build = Build::new();
        build.schema(data::path(&format!("real/{name}.schema.json")));
        let generated =
            part.generate(build.keep_unknown(writes_back).to_json(writes_back), &name)?;
        part.add(&name, &generated, "", if writes_back { "written" } else { "read" });
    }
    Ok(())
}

fn store(part: &mut Part) -> io::Result<()> {
    let folder = data::path("store/schemas");
    for file in data::store_schemas() {
        let mut build = Build::new();
        build.schema(folder.join(&file)).assert_formats(true);
        build.resource("https://json.schemastore.org/", &folder);
        build.resource("https://www.schemastore.org/", &folder);
        let stem = file.trim_end_matches(".json").trim_end_matches(".schema");
        let generated = part.generate(&build, stem)?;
        part.add(&file, &generated, "", "read");
    }
    Ok(())
}

fn document(part: &mut Part, stem: &str, extension: &str) -> io::Result<Generated> {
    part.generate(Build::new().schema(data::path(&format!("openapi/{stem}.{extension}"))), stem)
}

/// Generates a whole OpenAPI document, and lists the components that have cases.
fn components(part: &mut Part, stem: &str, extension: &str) -> io::Result<Generated> {
    let generated = document(part, stem, extension)?;
    let names = data::cases(&format!("openapi/{stem}.cases.jsonl")).into_keys();
    for name in names.filter(|name| data::is_wanted(name)) {
        part.add(&name, &generated, &format!("::schemas::r#{}", name.to_snake_case()), "read");
    }
    Ok(generated)
}

fn openai(part: &mut Part) -> io::Result<()> {
    let generated = components(part, "openai", "yaml")?;
    part.add("chat request", &generated, "::operations::create_chat_completion::request", "read");
    Ok(())
}

fn petstore(part: &mut Part) -> io::Result<()> {
    let generated = document(part, "petstore", "yaml")?;
    for path in [
        "schemas::pet",
        "operations::add_pet::request",
        "operations::find_pets::response_200",
        "operations::find_pet_by_id::response_default",
    ] {
        part.add(path, &generated, &format!("::{path}"), "read");
    }
    Ok(())
}
