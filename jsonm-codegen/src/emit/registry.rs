//! Keeps track of the private items: each is printed once, and only if something uses it.
//!
//! A printer that needs another item asks for its path, and the item is printed later. So printers
//! do not call each other back, and a chain of defs takes no stack.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

use jsonm_parse::{
    pattern::{NodeId, Outline, StringTest, Tag},
    regex::Regex,
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{
    app::App,
    namespace::Namespace,
    print::Code,
    regex::{self, Features},
    side::Side,
    syntax,
};
use crate::{
    ident::{self, Scope},
    plan::{
        Plan,
        check::{CheckId, Object},
        regex::RegexPlan,
        strategy::{Others, Rival, Trial},
        types::{Edge, TypeId},
    },
};

/// A module within `_jsonm`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Section {
    Scan,
    Read,
    Check,
    Build,
    Bind,
    Route,
    Keys,
    Unions,
    Strings,
    App,
    Serialize,
    Impls,
}

impl Section {
    pub fn name(self) -> Ident {
        ident::token(&format!("{self:?}").to_ascii_lowercase())
    }
}

/// A private item.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Job {
    Test(Side, CheckId),
    /// A function from a key to whether it passes the check.
    KeyTest(CheckId),
    /// A function that makes a value of the type, and applies this many of its layers.
    Make(Side, TypeId, usize),
    /// The same for a value that is known to be valid, though it may fail the type's own checks.
    MakeLoosely(Side, TypeId),
    /// One of those, in a box that the typed value keeps.
    MakeBoxed(Side, TypeId, Making),
    /// A constant with the JSON of a long default.
    Default(String),
    Bind(NodeId),
    /// A function from a string to its index among the texts, or counting on, to that of the first
    /// rule that takes it, or else to `OTHER`.
    TextLookup(Vec<String>, Vec<Option<Regex>>),
    /// A function from a tag to the index of the list that has it, or else to `OTHER`.
    TagLookup(Vec<Vec<Tag>>),
    /// A `Keys` constant.
    Keys(Vec<String>),
    /// A `Table` constant, with what a value that is no object is told.
    Table(Object, Others, String),
    Outline(Outline),
    Trial(Side, Trial),
    /// The entries of an ambiguous array.
    Entries(Side, Vec<Rival>),
    /// A struct that refers to a value of the type, and implements `Serialize` for it.
    Serializer(TypeId),
}

/// Which maker of a type is meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Making {
    Checked,
    /// See [`Job::MakeLoosely`].
    Loose,
}

pub(super) struct Registry<'p> {
    pub plan: &'p Plan<'p>,
    scopes: BTreeMap<Section, Scope>,
    known: HashMap<Job, TokenStream>,
    waiting: VecDeque<(Job, Section, Ident)>,
    /// How many ids the makers that remember their failures have taken.
    maker_ids: usize,
    /// The function of each regex, and whether it returns an `Option<bool>`.
    regexes: HashMap<Regex, (TokenStream, bool)>,
    pub printed: Printed,
}

/// What `_jsonm` holds so far.
#[derive(Default)]
pub(super) struct Printed {
    pub sections: BTreeMap<Section, Code>,
    pub app: App,
    pub namespace: Namespace,
    pub features: Features,
    /// The types that implement `FromJson`.
    pub parsed: HashSet<TypeId>,
}

impl<'p> Registry<'p> {
    pub fn new(plan: &'p Plan<'p>) -> Self {
        let (scopes, known, waiting, regexes) = Default::default();
        let printed = Printed { app: App::new(plan.program), ..Printed::default() };
        Self { plan, scopes, known, waiting, maker_ids: 0, regexes, printed }
    }

    /// The path, within `_jsonm`, of the item for `job`. If it is new, it is named after `name`.
    pub fn item(&mut self, section: Section, job: Job, name: &str) -> TokenStream {
        if let Some(path) = self.known.get(&job) {
            return path.clone();
        }
        let suffix = match job {
            Job::Keys(_) => Some("KEYS"),
            Job::Default(_) => Some("DEFAULT"),
            Job::Table(..) => Some("TABLE"),
            Job::Outline(_) => Some("OUTLINE"),
            Job::Trial(side, _) | Job::Entries(side, _) => Some(side.either("IN_TEXT", "IN_VALUE")),
            _ => None,
        };
        let constant = suffix.map(|suffix| format!("{}_{suffix}", name.to_ascii_uppercase()));
        let (ident, path) = self.claim(section, constant.as_deref().unwrap_or(name));
        self.known.insert(job.clone(), path.clone());
        self.waiting.push_back((job, section, ident));
        path
    }

    /// An item that has been asked for, and is yet to be printed.
    pub fn next_job(&mut self) -> Option<(Job, Section, Ident)> {
        self.waiting.pop_front()
    }

    /// A free name in `section`, and its path within `_jsonm`.
    pub fn claim(&mut self, section: Section, name: &str) -> (Ident, TokenStream) {
        let ident = ident::token(&self.scopes.entry(section).or_default().claim(name));
        let module = section.name();
        (ident.clone(), quote!(#module::#ident))
    }

    pub fn add(&mut self, section: Section, items: TokenStream) {
        self.printed.sections.entry(section).or_default().push(Code::of(items));
    }

    /// The function for `regex`, and whether it returns an `Option<bool>`.
    pub fn regex(&mut self, regex: &Regex, name: &str) -> (TokenStream, bool) {
        if !self.regexes.contains_key(regex) {
            let (plan, (name, path)) = (RegexPlan::new(regex), self.claim(Section::Strings, name));
            let (function, features) = regex::matcher(&name, &plan);
            self.add(Section::Strings, function);
            self.printed.features.extend(features);
            self.regexes.insert(regex.clone(), (path, plan.has_budget()));
        }
        self.regexes[regex].clone()
    }

    /// A function or closure from `&str` to a `bool`, and whether that comes in an `Option`.
    pub fn string_test(&mut self, test: &StringTest, name: &str) -> (TokenStream, bool) {
        let function = match test {
            StringTest::Regex(regex) => return self.regex(regex, name),
            StringTest::Format(format) => {
                let function = format_ident!("is_{}", format.name());
                quote!(rt::#function)
            }
            StringTest::Literal(literal) => quote!(|text| text == #literal),
            StringTest::Length(count) => {
                let bounds = syntax::bounds(*count);
                quote!(|text| rt::has_length(text, #bounds))
            }
        };
        (function, false)
    }

    /// The function that gives the index of a string among `texts`.
    pub fn words(&mut self, texts: Vec<String>, name: &str) -> TokenStream {
        self.item(Section::Strings, Job::TextLookup(texts, Vec::new()), name)
    }

    /// The function that gives the index of the one of `lists` that has a tag.
    pub fn tags(&mut self, lists: impl Iterator<Item = Vec<Tag>>, name: &str) -> TokenStream {
        self.item(Section::Strings, Job::TagLookup(lists.collect()), name)
    }

    /// A `&Keys`.
    pub fn keys(&mut self, keys: Vec<String>, name: &str) -> TokenStream {
        let path = self.item(Section::Keys, Job::Keys(keys), name);
        quote!(&#path)
    }

    /// The function that checks `id`.
    pub fn test(&mut self, side: Side, id: CheckId) -> TokenStream {
        let section = side.either(Section::Scan, Section::Check);
        self.item(section, Job::Test(side, id), self.plan.checks.name(id))
    }

    pub fn tests(&mut self, side: Side, ids: &[CheckId]) -> Vec<TokenStream> {
        ids.iter().map(|&id| self.test(side, id)).collect()
    }

    /// The function that tells whether a key passes `id`.
    pub fn key_test(&mut self, id: CheckId) -> TokenStream {
        self.item(Section::Keys, Job::KeyTest(id), &prefixed("is", self.plan.checks.name(id)))
    }

    /// The function that finds the captures within `node`.
    pub fn binder(&mut self, node: NodeId) -> TokenStream {
        self.item(Section::Bind, Job::Bind(node), self.plan.checks.name(self.plan.checks.of(node)))
    }

    /// The function that makes a value of the type, in a box if that is large.
    pub fn maker(&mut self, side: Side, id: TypeId, making: Making) -> TokenStream {
        let types = &self.plan.types;
        let id = types.unaliased(id);
        if making == Making::Checked || !types[id].has_checks_beside_form() {
            return self.maker_of_layers(side, id, types[id].layers.len());
        }
        self.item(makers(side), Job::MakeLoosely(side, id), &prefixed("loose", &self.stem(id)))
    }

    /// The same, with only the first `layers` of the type.
    pub fn maker_of_layers(&mut self, side: Side, id: TypeId, layers: usize) -> TokenStream {
        self.item(makers(side), Job::Make(side, id, layers), &self.stem(id))
    }

    /// The function that makes what `edge` holds, and whether that comes in a box that is no part of it.
    pub fn edge_maker(&mut self, side: Side, edge: Edge, making: Making) -> (TokenStream, bool) {
        let id = self.plan.types.unaliased(edge.to);
        if !edge.is_boxed {
            return (self.maker(side, id, making), self.plan.strategy[id].is_large);
        }
        let name = prefixed("boxed", &self.stem(id));
        (self.item(makers(side), Job::MakeBoxed(side, id, making), &name), false)
    }

    /// The first of `count` ids under which makers remember their failures.
    pub fn new_maker_ids(&mut self, count: usize) -> Literal {
        self.maker_ids += count;
        syntax::number(self.maker_ids - count)
    }

    /// What to name an item about the type after.
    pub fn stem(&self, id: TypeId) -> String {
        let Plan { checks, types, .. } = self.plan;
        let own_name = types.name(id).map(|name| ident::snake(&name.ident, "value"));
        own_name.unwrap_or_else(|| checks.name(types[id].check).to_owned())
    }
}

fn makers(side: Side) -> Section {
    side.either(Section::Read, Section::Build)
}

fn prefixed(prefix: &str, name: &str) -> String {
    format!("{prefix}_{}", name.trim_start_matches('_'))
}
