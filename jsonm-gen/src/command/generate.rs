//! The main command: patterns and schemas in, Rust out.

use std::path::{Path, PathBuf};

use clap::ValueHint;
use jsonm_codegen::Build;
use jsonm_parse::Diagnostic;

use crate::{
    args::{SchemaArgs, WarningArgs, assignment},
    console::{Console, Outcome, Status},
};

#[derive(clap::Parser)]
pub struct Args {
    /// Pattern and selector files, or folders of them
    #[arg(value_name = "PATH", required_unless_present_any = ["sets", "schemas"])]
    paths: Vec<PathBuf>,
    /// Add a JSON Schema or an OpenAPI document, in JSON or YAML, or a folder of them
    #[arg(long = "schema", value_name = "PATH")]
    schemas: Vec<PathBuf>,
    /// Add a module that tells which of the patterns in DIR a document matches
    #[arg(long = "set", value_name = "DIR", value_hint = ValueHint::DirPath)]
    sets: Vec<PathBuf>,
    /// Write the Rust to FILE instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write nothing, and exit with 1 if an output file is stale
    #[arg(long, requires = "output")]
    check: bool,
    /// Export the validators to C, and write their header to FILE
    #[arg(long, value_name = "FILE")]
    c_header: Option<PathBuf>,
    #[command(flatten)]
    warnings: WarningArgs,
    /// Print the simplified IR instead of Rust
    #[arg(long, hide = true, conflicts_with = "output")]
    print_ir: bool,
    /// Print the generator's decisions instead of Rust
    #[arg(long, hide = true, conflicts_with = "output")]
    print_plan: bool,
    #[command(flatten)]
    types: TypeArgs,
    #[command(flatten)]
    reading: SchemaArgs,
    /// Keep only this def, component or operationId, and what it reaches
    #[arg(long, value_name = "NAME")]
    only: Vec<String>,
    /// Give an absent property its `default`
    #[arg(long)]
    defaults: bool,
    /// Keep the members that a schema allows but does not name, in a field `extra`
    #[arg(long)]
    keep_unknown: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Types")]
struct TypeArgs {
    /// Leave out the types, from_slice and from_value
    #[arg(long)]
    no_types: bool,
    /// Give the types Serialize, and a Deserialize that validates
    #[arg(long)]
    serde: bool,
    /// Give the types ToJson, which writes without serde
    #[arg(long)]
    to_json: bool,
    /// Use String in place of Cow, so that no type has a lifetime
    #[arg(long)]
    owned: bool,
    /// Add this derive to each type that can have it
    #[arg(long = "derive", value_name = "PATH", value_delimiter = ',')]
    derives: Vec<String>,
    /// Give every string of a format this Rust type, as in uuid=uuid::Uuid
    #[arg(long = "format-type", value_name = "FORMAT=TYPE", value_parser = assignment)]
    format_types: Vec<(String, String)>,
    /// Read a def as this Rust type, as in Money=crate::Money
    #[arg(long = "replace", value_name = "NAME=TYPE", value_parser = assignment)]
    replacements: Vec<(String, String)>,
    /// Let a typed value take N bytes of memory for each byte of its text
    #[arg(long, value_name = "N")]
    memory_ratio: Option<u32>,
}

impl Args {
    /// Whether each path is a pattern's file or a folder with patterns, be they faulty or not.
    pub fn names_only_patterns(&self) -> bool {
        self.build().finds_its_inputs()
    }

    fn build(&self) -> Build {
        let mut build = Build::new();
        for path in &self.paths {
            if path.is_dir() {
                build.dir(path)
            } else {
                build.file(path)
            };
        }
        self.schemas.iter().fold(&mut build, Build::schema);
        self.sets.iter().fold(&mut build, Build::set);
        self.c_header.iter().fold(&mut build, Build::c_header);
        self.warnings.allowed.iter().fold(&mut build, Build::allow);
        build.deny_warnings(self.warnings.deny_warnings);

        let types = &self.types;
        build.types(!types.no_types).serde(types.serde).to_json(types.to_json).owned(types.owned);
        types.derives.iter().fold(&mut build, Build::derive);
        types.format_types.iter().fold(&mut build, |build, (name, ty)| build.format_type(name, ty));
        types.replacements.iter().fold(&mut build, |build, (name, ty)| build.replace(name, ty));
        types.memory_ratio.into_iter().fold(&mut build, Build::memory_ratio);

        let reading = &self.reading;
        reading.resources.iter().fold(&mut build, |build, (uri, path)| build.resource(uri, path));
        self.only.iter().fold(&mut build, Build::only).draft(reading.draft.unwrap_or_default());
        build.assert_formats(reading.assert_formats).assume_types(reading.assume_types);
        build.defaults(self.defaults).keep_unknown(self.keep_unknown);
        build
    }
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let build = args.build();
    if args.print_ir || args.print_plan {
        let ir = args.print_ir.then(|| build.ir_text());
        let mut texts = ir.into_iter().chain(args.print_plan.then(|| build.plan_text()));
        return texts.try_for_each(|text| console.print(&text?));
    }
    let output = args.output.as_deref().filter(|path| *path != Path::new("-"));
    if args.check && output.is_none() {
        return Err(Diagnostic::unplaced("`--check` needs a file to compare with").into());
    }
    let mut generated = build.run()?;
    let written = match output {
        Some(_) if args.check => Ok(()),
        Some(path) => generated.write(path),
        None => generated.write_header(),
    };
    generated.warnings().iter().for_each(|warning| console.complain(Status::Success, warning));
    written?;
    let Some(path) = output else { return console.print(generated.code()) };
    if args.check {
        for stale in generated.stale(path)? {
            let state = if stale.exists() { "stale" } else { "missing, so it is stale" };
            let fault = Diagnostic::unplaced(format!("`{}` is {state}", stale.display()))
                .with_help("run the same command without `--check`");
            console.complain(Status::Refused, fault);
        }
    }
    Ok(())
}
