//! The main command: patterns in, Rust out.

use jsonm_codegen::Build;
use jsonm_parse::Diagnostic;

use crate::{
    args::Generate,
    console::{Console, Outcome, Status},
};

pub fn run(args: &Generate, console: &mut Console) -> Outcome {
    let build = build(args);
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

fn build(args: &Generate) -> Build {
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
