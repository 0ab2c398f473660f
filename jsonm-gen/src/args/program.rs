//! The arguments that name the one pattern or selector that a subcommand works with.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use jsonm_parse::{Diagnostic, Language, Loader, Source, pattern::FileId, selector::Selector};

use crate::{console::Outcome, document::Documents};

// A pattern or selector, and the documents to try it on.
#[derive(clap::Args)]
pub struct Query {
    #[command(flatten)]
    program: ProgramArgs,
    #[command(flatten)]
    documents: Documents,
}

// A pattern or selector.
#[derive(clap::Args)]
pub struct ProgramArgs {
    /// The file of the pattern or selector
    #[arg(value_name = "FILE", required_unless_present = "text")]
    pub file: Option<PathBuf>,
    /// Take TEXT in place of that file
    #[arg(short = 'e', long = "expression", value_name = "TEXT", allow_hyphen_values = true)]
    pub text: Option<String>,
    /// Its language [default: the file's extension, or jsonm for a pattern given with -e]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = dialects())]
    pub dialect: Option<Language>,
}

impl Query {
    /// With `-e`, the first file is already a document.
    pub fn split(self) -> (ProgramArgs, Documents) {
        let Self { mut program, mut documents } = self;
        if program.text.is_some() {
            documents.files.splice(..0, program.file.take());
        }
        (program, documents)
    }
}

fn dialects() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(Language::ALL.map(Language::name))
        .try_map(|name| Language::from_name(&name).ok_or("unknown dialect"))
}

impl ProgramArgs {
    pub fn selector(&self) -> Outcome<Selector> {
        // Texts such as `a` or `.a` are valid in both languages, and mean different things.
        let language = self.language("selector")?.ok_or_else(|| {
            Diagnostic::unplaced("a selector given with `-e` needs its language")
                .with_help("add `--dialect jsonselect` or `--dialect jsonmatch`")
        })?;
        if !language.is_selector() {
            let message =
                format!("{} is a language of patterns, not of selectors", language.name());
            return Err(Diagnostic::unplaced(message).with_help("use `jsonm-gen match`").into());
        }
        let text = self.text.as_deref().unwrap_or_default();
        Ok(match &self.file {
            Some(path) => Loader::new().load_selector(path, language)?,
            None => Selector::parse(&Source::new("<selector>", text), language)?,
        })
    }

    pub(super) fn pattern(&self, loader: &mut Loader) -> Outcome<FileId> {
        let language = self.language("pattern")?.unwrap_or(Language::Jsonm);
        if language.is_selector() {
            let message =
                format!("{} is a language of selectors, not of patterns", language.name());
            return Err(Diagnostic::unplaced(message).with_help("use `jsonm-gen select`").into());
        }
        let text = self.text.as_deref().unwrap_or_default();
        Ok(match &self.file {
            Some(path) => loader.load(path, language)?,
            None => loader.load_source(Source::new("<pattern>", text), language)?,
        })
    }

    /// The language, which a file always has. It is an error to give both a file and a text.
    fn language(&self, noun: &str) -> Result<Option<Language>, Diagnostic> {
        let path = match (&self.file, &self.text) {
            (None, Some(_)) => return Ok(self.dialect),
            (Some(path), None) => path,
            _ => return Err(Diagnostic::unplaced(format!("give one {noun}: a file, or `-e`"))),
        };
        self.dialect.or(Language::from_path(path)).map(Some).ok_or_else(|| {
            let message = format!("`{}` does not have the extension of a {noun}", path.display());
            Diagnostic::unplaced(message).with_help(format!(
                "the {noun}'s file comes first; if this is it, name its language with `--dialect`"
            ))
        })
    }
}
