//! `jsonm-gen fmt`.

mod encoding;
mod files;

use std::{
    collections::HashSet,
    fs, io,
    path::{Path, PathBuf},
};

use jsonm_parse::{Diagnostic, Language, Loader, Source, format::format, limits::MAX_FILE_BYTES};

use crate::console::{Console, Outcome, Status, escaped};

/// Format .jsonm and .jspec files in place
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  jsonm-gen fmt patterns\n  jsonm-gen fmt --check patterns")]
pub struct Args {
    /// The files, or folders of them
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Write nothing, and exit with 1 if a file would change
    #[arg(long)]
    check: bool,
    /// The default. Give it where a folder of patterns is named `fmt`
    #[arg(long, conflicts_with = "check")]
    in_place: bool,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let (files, faults) = files::find(&args.paths);
    faults.iter().for_each(|fault| console.complain(Status::Failed, fault));
    // Many files may import the same faulty one.
    let mut reported = HashSet::new();
    for (path, language) in files {
        let name = escaped(&path.display().to_string()).into_owned();
        match changed_bytes(&path, language) {
            Ok(None) => {}
            Ok(Some(_)) if args.check => {
                console.complain(Status::Refused, format!("`{name}` is not formatted"));
            }
            Ok(Some(bytes)) => {
                if let Err(error) = jsonm_codegen::replace_file(&path, &bytes) {
                    console.complain(Status::Failed, cannot("write", &path, &error));
                }
            }
            Err(faults) => {
                let reports = faults.iter().map(Diagnostic::to_string);
                for report in reports.filter(|report| reported.insert(report.clone())) {
                    console.complain(Status::Failed, report);
                }
                console.complain(Status::Failed, format!("`{name}` is left as it is"));
            }
        }
    }
    Ok(())
}

/// The formatted file, unless it is formatted already.
fn changed_bytes(path: &Path, language: Language) -> Result<Option<Vec<u8>>, Vec<Diagnostic>> {
    let mut loader = Loader::new();
    loader.load(path, language)?;
    let faults = jsonm_interp::settle_defaults(&mut loader.finish());
    if !faults.is_empty() {
        return Err(faults);
    }
    let text = Source::read(path).and_then(|it| format(&it, language)).map_err(|it| vec![it])?;
    let old = fs::read(path).map_err(|error| vec![cannot("read", path, &error)])?;
    let new = encoding::saved_like(&old, &text);
    if new.len() > MAX_FILE_BYTES {
        let message = "formatted, the file would be too large to be read again";
        return Err(vec![Diagnostic::unplaced(message).with_help("move defs to another file")]);
    }
    Ok((new != old).then_some(new))
}

fn cannot(verb: &str, path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::unplaced(format!("cannot {verb} `{}`: {error}", path.display()))
}
