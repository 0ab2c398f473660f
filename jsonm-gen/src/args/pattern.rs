//! Loads the one pattern or schema that `match` and `schema` work with.

use jsonm_parse::{
    Diagnostic, Lint, Loader, WarningLevels, names,
    pattern::{Export, FileId, Node, NodeId, Program, walk},
    schema,
};

use super::{ProgramArgs, SchemaArgs, WarningArgs};
use crate::console::{Console, Outcome, Status};

// How the pattern is read, and which part of a schema is meant.
#[derive(clap::Args)]
pub struct PatternArgs {
    #[command(flatten)]
    warnings: WarningArgs,
    #[command(flatten)]
    reading: SchemaArgs,
    /// Take this def, component or operationId in place of the schema's root
    #[arg(long, value_name = "NAME")]
    only: Option<String>,
    /// Which body of that operation, such as response_200 [default: request]
    #[arg(long, value_name = "NAME", requires = "only")]
    body: Option<String>,
}

/// A pattern, with all that it imports.
pub struct Pattern {
    pub program: Program,
    pub file: FileId,
    /// What documents are matched against.
    pub root: NodeId,
}

/// Loads the pattern, and prints its warnings.
pub fn load(source: &ProgramArgs, args: &PatternArgs, console: &mut Console) -> Outcome<Pattern> {
    let mut loader = Loader::new().with_schema_options(schema::Options {
        only: args.only.iter().cloned().collect(),
        resources: args.reading.resources.clone(),
        draft: args.reading.draft.unwrap_or_default(),
        assert_formats: args.reading.assert_formats,
        assume_types: args.reading.assume_types,
        ..schema::Options::default()
    });
    let file = match (&source.file, &source.text, source.dialect) {
        (Some(path), None, None) if schema::is_schema_path(path) => {
            loader.load_schemas(std::slice::from_ref(path))?[0]
        }
        _ if args.only.is_some() => {
            let fault = Diagnostic::unplaced("`--only` picks a part of a schema, not of a pattern");
            return Err(fault.with_help("end the pattern with the name of the def").into());
        }
        _ => source.pattern(&mut loader)?,
    };
    let (program, mut findings) = jsonm_interp::finish(loader, &[file]);
    findings.retain(|finding| !finding.lint().is_some_and(Lint::is_about_types));
    let WarningArgs { deny_warnings, allowed } = &args.warnings;
    let findings =
        WarningLevels { allowed: allowed.clone(), are_denied: *deny_warnings }.apply(findings)?;
    let name = source.file.as_ref().map_or("<pattern>".into(), |path| path.to_string_lossy());
    let root = root(&program, file, &name, args)?;
    findings.iter().for_each(|warning| console.complain(Status::Success, warning));
    let below = |node| program.below(node, Node::children);
    if walk([root], below).any(|node| matches!(program[node], Node::Custom(_))) {
        console.warn("this command cannot run Rust, so `as`, `with` and `where` are left out");
    }
    Ok(Pattern { program, file, root })
}

fn root(program: &Program, file: FileId, name: &str, args: &PatternArgs) -> Outcome<NodeId> {
    let file = &program[file];
    if let Some(only) = &args.only
        && let Some(export) = pick(&file.exports, only, args.body.as_deref())?
    {
        return Ok(program[export.def].body);
    }
    let (fault, help) = if file.is_schema() {
        ("has no one schema to match", "name a component or an operationId with `--only NAME`")
    } else {
        ("holds defs but no pattern", "end it with a pattern, such as the name of a def")
    };
    let fault = Diagnostic::unplaced(format!("`{name}` {fault}")).with_help(help);
    Ok(file.root.ok_or(fault)?)
}

/// The export that is called `only`: a schema, or else a body of the operation with that id.
fn pick<'p>(exports: &'p [Export], only: &str, body: Option<&str>) -> Outcome<Option<&'p Export>> {
    let named = |is_name: &dyn Fn(&str) -> bool| -> Vec<_> {
        exports.iter().filter(|export| export.path.get(1).is_some_and(|it| is_name(it))).collect()
    };
    let mut found = named(&|name| name == only);
    if found.is_empty() {
        found = named(&|name| names::snake(name, "") == names::snake(only, ""));
    }
    let with_body = |body: Option<&str>| {
        found.iter().copied().find(|export| export.path.get(2).map(String::as_str) == body)
    };
    let picked = match (body, &found[..]) {
        (_, []) => return Ok(None),
        (None, [export]) => Some(*export),
        (None, _) => with_body(None).or_else(|| with_body(Some("request"))),
        (Some(_), _) => with_body(body),
    };
    picked.map(Some).ok_or_else(|| {
        let bodies = Vec::from_iter(found.iter().filter_map(|it| it.path.get(2).cloned()));
        let message = format!("`{only}` has no JSON body called `{}`", body.unwrap_or("request"));
        let help = match &bodies[..] {
            [] => "it is a schema, so leave out `--body`".to_owned(),
            _ => format!("give `--body` one of: {}", bodies.join(", ")),
        };
        Diagnostic::unplaced(message).with_help(help).into()
    })
}
