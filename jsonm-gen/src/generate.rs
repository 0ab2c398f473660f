//! The main command: patterns in, Rust out.

use std::path::PathBuf;

use clap::ValueHint;
use jsonm_codegen::Build;
use jsonm_parse::Diagnostic;

use crate::console::{Console, Outcome, Status};

#[derive(clap::Args)]
pub struct Args {
    /// Pattern and selector files, or folders of them
    #[arg(value_name = "PATH", required_unless_present = "sets")]
    pub paths: Vec<PathBuf>,
    /// Write the Rust to FILE instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write nothing, and exit with 1 if an output file is stale
    #[arg(long, requires = "output")]
    pub check: bool,
    /// Add a module that tells which of the patterns in DIR a document matches
    #[arg(long = "set", value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub sets: Vec<PathBuf>,
    /// Leave out the types, from_slice and from_value
    #[arg(long)]
    pub no_types: bool,
    /// Give the types Serialize, and a Deserialize that validates
    #[arg(long)]
    pub serde: bool,
    /// Export the validators to C, and write their header to FILE
    #[arg(long, value_name = "FILE")]
    pub c_header: Option<PathBuf>,
}

impl Args {
    /// Whether each path is a pattern's file or a folder with patterns, be they faulty or not.
    pub fn names_only_patterns(&self) -> bool {
        build(self).finds_its_inputs()
    }
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let build = build(&args);
    match args.output.as_deref().filter(|path| *path != "-") {
        None if args.check => {
            Err(Diagnostic::unplaced("`--check` needs a file to compare with").into())
        }
        None => console.print(&build.generate()?),
        Some(path) if args.check => {
            for stale in build.stale(path)? {
                let state = if stale.exists() { "stale" } else { "missing, so it is stale" };
                let fault = Diagnostic::unplaced(format!("`{}` is {state}", stale.display()))
                    .with_help("run the same command without `--check`");
                console.complain(Status::Refused, &fault.to_string());
            }
            Ok(())
        }
        Some(path) => Ok(build.write(path)?),
    }
}

fn build(args: &Args) -> Build {
    let mut build = Build::new();
    build.types(!args.no_types).serde(args.serde);
    for path in &args.paths {
        if path.is_dir() {
            build.dir(path);
        } else {
            build.file(path);
        }
    }
    for dir in &args.sets {
        build.set(dir);
    }
    if let Some(path) = &args.c_header {
        build.c_header(path);
    }
    build
}
