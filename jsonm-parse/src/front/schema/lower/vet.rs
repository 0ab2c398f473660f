//! Checks the keywords of a schema, so that the rest of lowering can pass over a faulty one.

use super::Lowerer;
use crate::{
    Diagnostic, Lint,
    front::schema::{
        Draft,
        dialect::Vocabulary,
        keyword::{Keyword, Takes},
        registry::Site,
        tree::{Json, Member},
    },
    ir::{Kind, Number},
    words::{code, nearest},
};

const TYPES: [(&str, Kind); 7] = [
    ("null", Kind::Null),
    ("boolean", Kind::Bool),
    ("integer", Kind::Number),
    ("number", Kind::Number),
    ("string", Kind::String),
    ("array", Kind::Array),
    ("object", Kind::Object),
];

pub(super) fn kind_named(site: &Site, name: &Json) -> Option<Kind> {
    let name = name.as_str()?;
    // OpenAPI 2.0 has `file`, which later versions spell as a string.
    let name = if name == "file" && site.dialect.is_openapi { "string" } else { name };
    TYPES.iter().find(|(it, _)| *it == name).map(|(_, kind)| *kind)
}

impl Lowerer<'_, '_> {
    pub(super) fn vet(&mut self, site: &Site) {
        self.vet_format(site);
        self.warn_of_mistakes(site);
        for member in site.json.members() {
            let keyword = Keyword::named(&member.key);
            if let Some((keyword, value)) = keyword.zip(site.get(&member.key)) {
                let wrong = || wrong_value(site, &member.key, value, keyword.takes);
                if let Some(fault) = self.vet_misplaced_reference(site, member).or_else(wrong) {
                    self.registry.report.error(fault);
                }
            } else if let Some((message, help)) = ignored(site, &member.key, keyword)
                && !self.repeats_its_target(site, member)
            {
                let origin = site.origin(member.key_span.clone());
                self.warn(Lint::IgnoredKeyword, site, origin.diagnostic(message).with_help(help));
            }
        }
    }

    /// Warns of a `$ref` in the place of the value of `member`, or gives its fault.
    fn vet_misplaced_reference(&mut self, site: &Site, member: &Member) -> Option<Diagnostic> {
        let reference = site.misplaced_reference(member)?;
        if let Err(fault) = self.registry.spliced_value(site, member) {
            return Some(fault);
        }
        let key = code(&member.key);
        let message = format!(
            "JSON Schema allows no `$ref` in place of the value of {key}, but it is followed"
        );
        let help = "other tools may not: refer to a whole schema instead";
        self.warn(Lint::MisplacedRef, site, site.fault(reference, message).with_help(help));
        None
    }

    /// Whether `member` is a `type` beside a `$ref` to a schema with the same, so that ignoring it
    /// changes nothing.
    fn repeats_its_target(&mut self, site: &Site, member: &Member) -> bool {
        &*member.key == "type"
            && matches!(self.registry.follow(site, "$ref"), Some(Ok(target))
                if target.json.text_of("type").is_some_and(|it| member.value.as_str() == Some(it)))
    }

    /// Suggests `--assume-types`, once in a run, at a schema whose type it would improve.
    pub(super) fn suggest_assuming_types(&mut self, site: &Site) {
        let may_give_type = ["$ref", "allOf", "anyOf", "oneOf", "enum", "const"];
        if self.is_check
            || site.get("properties").is_none()
            || site.has_any(&may_give_type)
            || self.registry.document_of(site).path.is_none()
        {
            return;
        }
        let message = "this schema has `properties` but no `type`, so it also matches all that is \
                       no object, and its Rust type is an enum with an `Other` variant";
        let help = "add `\"type\": \"object\"`, or give `--assume-types`";
        let warning = site.fault(&site.json, message).with_help(help);
        self.registry.report.warn_once(Lint::MissingType, "assume types", warning);
    }
}

fn wrong_value(site: &Site, key: &str, value: &Json, takes: Takes) -> Option<Diagnostic> {
    let dialect = site.dialect;
    let (is_bool, is_number) = (value.as_bool().is_some(), value.as_number().is_some());
    let is_schema = is_bool || value.is_object();
    let unless = |is_right: bool| (!is_right).then_some(value);
    let by_key = |culprit| if value.is_object() { culprit } else { Some(value) };
    let (expected, culprit) = match takes {
        Takes::Anything => return None,
        Takes::Types => return wrong_type_name(site),
        Takes::Bool => ("a boolean", unless(is_bool)),
        Takes::Exclusive if dialect.is_openapi => {
            ("a number or a boolean", unless(is_number || is_bool))
        }
        Takes::Exclusive if dialect.draft == Draft::Draft4 => ("a boolean", unless(is_bool)),
        Takes::Number | Takes::Exclusive => ("a number", unless(is_number)),
        Takes::Count => ("a whole number that is not negative", unless(is_count(value))),
        Takes::Text => ("a string", unless(value.as_str().is_some())),
        Takes::Texts => ("an array of strings", not_texts(value)),
        Takes::TextsByKey => {
            ("an object of arrays of strings", by_key(value.children().find_map(not_texts)))
        }
        Takes::List => ("an array", unless(value.is_array())),
        Takes::Schemas => ("an array of schemas", unless(value.is_array())),
        Takes::SchemasByKey | Takes::Definitions => ("an object of schemas", by_key(None)),
        Takes::Items if dialect.draft < Draft::Draft202012 => {
            ("a schema or an array of schemas", unless(is_schema || value.is_array()))
        }
        Takes::Schema | Takes::Items => ("a schema", unless(is_schema)),
        Takes::Dependencies => {
            let culprit = value.children().filter(|it| it.is_array()).find_map(not_texts);
            ("an object of schemas or arrays of strings", by_key(culprit))
        }
    };
    let culprit = culprit?;
    let found = if is_number && takes == Takes::Count { "this one" } else { culprit.kind_name() };
    let message = format!("{} must be {expected}, not {found}", code(key));
    let fault = site.fault(culprit, message);
    let draft = dialect.draft;
    Some(match takes {
        Takes::Items if value.is_array() => fault.with_help(format!(
            "{draft} has `prefixItems` for that; `$schema` or `--draft` chooses another draft"
        )),
        Takes::Exclusive if is_bool || is_number => fault.with_help(format!(
            "this is read as {draft}; `$schema` or `--draft` chooses another draft"
        )),
        Takes::Texts if is_bool => {
            fault.with_help("list the key under `required` in the object's own schema")
        }
        _ => fault,
    })
}

fn wrong_type_name(site: &Site) -> Option<Diagnostic> {
    let culprit = site.type_names().iter().find(|it| kind_named(site, it).is_none())?;
    let names = TYPES.map(|(name, _)| name);
    let message = match culprit.as_str() {
        Some(name) => format!("unknown type {}", code(name)),
        None => format!("`type` must be the name of a type, not {}", culprit.kind_name()),
    };
    let fault = site.fault(culprit, message);
    let fault = fault.with_help(format!("the types are \"{}\"", names.join("\", \"")));
    Some(fault.suggesting(culprit.as_str().and_then(|name| nearest(name, names))))
}

/// A message and a help, if the key `name`, which has no effect, seems meant to have one.
fn ignored(site: &Site, name: &str, keyword: Option<&Keyword>) -> Option<(String, String)> {
    let (shown, draft) = (code(name), site.dialect.draft);
    let Some(keyword) = keyword else {
        let meant = Keyword::near(name).filter(|_| !name.starts_with("x-"))?;
        let message = format!("the unknown keyword {shown} is ignored");
        return Some((message, format!("did you mean `{meant}`?")));
    };
    if !keyword.asserts() {
        return None;
    }
    let rules =
        if site.dialect.is_early_openapi { "OpenAPI before 3.1" } else { &draft.to_string() };
    let (first, last) = (*keyword.drafts.start(), *keyword.drafts.end());
    let (place, help) = if keyword.is_in(site.dialect) {
        (format!("beside `$ref` in {rules}"), "put the `$ref` inside an `allOf`".into())
    } else if keyword.vocabulary == Vocabulary::OpenApi {
        ("outside OpenAPI documents".into(), "add \"null\" to `type`".into())
    } else if draft < first {
        (format!("in {rules}"), format!("it is new in {first}"))
    } else if draft > last {
        (format!("in {rules}"), format!("it was dropped after {last}"))
    } else {
        // The meta-schema leaves its vocabulary out on purpose.
        return None;
    };
    Some((format!("{shown} is ignored {place}"), help))
}

fn is_count(value: &Json) -> bool {
    match value.as_number() {
        Some(Number::Integer(n)) => n >= 0,
        Some(Number::Float(n)) => n >= 0.0 && n == n.trunc(),
        None => false,
    }
}

/// What keeps `value` from being an array of strings.
fn not_texts(value: &Json) -> Option<&Json> {
    let other = value.elements().iter().find(|it| it.as_str().is_none());
    if value.is_array() { other } else { Some(value) }
}
