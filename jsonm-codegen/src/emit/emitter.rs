//! Keeps track of the private items: each is printed once, and only if something uses it.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

use jsonm_parse::{
    pattern::{FileId, NodeId, Outline, Program, Survey, Tag},
    regex::Regex,
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::{print::Printer, syntax};
use crate::{
    ident::{self, Scope},
    plan::{
        Plan,
        check::{CheckId, Checks, Object},
        strategy::{Inlining, Others, Rival, Strategy, Trial},
        types::{TypeId, Types},
    },
    project::Options,
};

/// What generated code walks.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Side {
    /// With the reader `r`.
    Text,
    /// `value`, with the checker `c`.
    Value,
}

impl Side {
    /// The receiver of a step, and the step's first argument with its comma, if it has one.
    pub fn state_and_argument(self) -> (TokenStream, TokenStream) {
        match self {
            Self::Text => (quote!(r), quote!()),
            Self::Value => (quote!(c), quote!(value,)),
        }
    }

    /// A call of a generated `function` on the value in hand.
    pub fn call(self, function: &TokenStream) -> TokenStream {
        match self {
            Self::Text => quote!(#function(r)),
            Self::Value => quote!(#function(c, value)),
        }
    }

    /// The statement that searches a text for repeated keys, if the strategy `vets`.
    pub fn vetting(self, vets: bool) -> Option<TokenStream> {
        (vets && self == Self::Text).then(|| quote!(r.vet()?;))
    }

    /// Where its makers stand.
    pub fn makers(self) -> Section {
        if self == Self::Text { Section::Read } else { Section::Build }
    }

    /// The type of a pointer to a check.
    pub fn test_type(self) -> TokenStream {
        match self {
            Self::Text => quote!(Scan),
            Self::Value => quote!(Check),
        }
    }
}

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
    pub fn name_and_doc(self) -> (&'static str, &'static str) {
        match self {
            Self::Scan => ("scan", "Checks of a text."),
            Self::Read => ("read", "Checks of a text that also build its value."),
            Self::Check => ("check", "Checks of a `Value`."),
            Self::Build => ("build", "Typed values from a `Value` that has passed its check."),
            Self::Bind => ("bind", "Captures from a `Value` that has passed its check."),
            Self::Route => ("route", "Checks for many patterns at once."),
            Self::Keys => ("keys", "The keys that objects name."),
            Self::Unions => {
                ("unions", "The branches that have to be tried, and what tells them apart.")
            }
            Self::Strings => ("strings", "Tests of decoded strings."),
            Self::App => {
                ("app", "The application's types and functions, as seen from the crate's root.")
            }
            Self::Serialize => {
                ("serialize", "Values that serde would not write as their patterns ask.")
            }
            Self::Impls => ("impls", "The methods and traits of the public types."),
        }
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
    Bind(FileId, NodeId),
    Lookup(Lookup),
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

/// A function that gives a number, or `OTHER`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Lookup {
    /// Of a string: its index among `texts`, or counting on, that of the first rule that takes it.
    Text { texts: Vec<String>, rules: Vec<Option<Regex>> },
    /// Of a tag: the index of the list that has it.
    Tag(Vec<Vec<Tag>>),
}

/// The names and the printed items of a [`Section`].
#[derive(Default)]
pub(super) struct Contents {
    pub scope: Scope,
    pub text: String,
}

pub(super) struct Emitter<'p> {
    pub program: &'p Program,
    pub survey: Survey<'p>,
    pub options: &'p Options,
    pub checks: &'p Checks,
    /// Empty if types are off.
    pub types: &'p Types,
    pub strategy: &'p Strategy,
    /// The modules, outermost first, that lead to each pattern file's own.
    pub paths: &'p HashMap<FileId, Vec<String>>,
    /// The public modules that the one being printed is in.
    pub module_path: Vec<String>,
    pub printer: Printer,
    /// The function of each regex, and whether it returns an `Option<bool>`.
    pub regexes: HashMap<Regex, (TokenStream, bool)>,
    /// The alias of each type of the application's, by how the pattern spells it.
    pub aliases: HashMap<String, Ident>,
    /// The functions that call the application's, by the type that uses each and its purpose there.
    pub app_functions: HashMap<(TypeId, String), TokenStream>,
    /// The types that implement `FromJson`.
    pub parsed: HashSet<TypeId>,
    /// How many ids the makers that remember their failures have taken.
    maker_ids: usize,
    known: HashMap<Job, TokenStream>,
    pub waiting: VecDeque<(Job, Section, Ident)>,
    pub sections: BTreeMap<Section, Contents>,
}

impl<'p> Emitter<'p> {
    pub fn new(plan: &'p Plan<'p>, options: &'p Options) -> Self {
        let Plan { program, checks, types, strategy, paths } = plan;
        let (
            module_path,
            printer,
            regexes,
            aliases,
            app_functions,
            parsed,
            known,
            waiting,
            sections,
        ) = Default::default();
        let survey = Survey::new(program);
        Self {
            program,
            survey,
            options,
            checks,
            types,
            strategy,
            paths,
            module_path,
            printer,
            regexes,
            aliases,
            app_functions,
            parsed,
            maker_ids: 0,
            known,
            waiting,
            sections,
        }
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
            Job::Trial(Side::Text, _) | Job::Entries(Side::Text, _) => Some("IN_TEXT"),
            Job::Trial(Side::Value, _) | Job::Entries(Side::Value, _) => Some("IN_VALUE"),
            _ => None,
        };
        let constant = suffix.map(|suffix| format!("{}_{suffix}", name.to_ascii_uppercase()));
        let (ident, path) = self.claim(section, constant.as_deref().unwrap_or(name));
        self.known.insert(job.clone(), path.clone());
        self.waiting.push_back((job, section, ident));
        path
    }

    /// A free name in `section`, and its path within `_jsonm`.
    pub fn claim(&mut self, section: Section, name: &str) -> (Ident, TokenStream) {
        let ident = ident::token(&self.sections.entry(section).or_default().scope.claim(name));
        let module = ident::token(section.name_and_doc().0);
        (ident.clone(), quote!(#module::#ident))
    }

    pub fn add(&mut self, section: Section, items: TokenStream) {
        let text = self.printer.items(items);
        self.sections.entry(section).or_default().text.push_str(&text);
    }

    /// The function that checks a text.
    pub fn scan(&mut self, id: CheckId) -> TokenStream {
        self.test(Side::Text, id)
    }

    /// The function that checks a `Value`.
    pub fn check(&mut self, id: CheckId) -> TokenStream {
        self.test(Side::Value, id)
    }

    /// The function that checks `id`.
    pub fn test(&mut self, side: Side, id: CheckId) -> TokenStream {
        let section = if side == Side::Text { Section::Scan } else { Section::Check };
        self.item(section, Job::Test(side, id), self.checks.name(id))
    }

    /// A slice of the functions that check `ids`.
    pub fn tests(&mut self, side: Side, ids: &[CheckId]) -> TokenStream {
        let functions = ids.iter().map(|&id| self.test(side, id));
        quote!(&[#(#functions),*])
    }

    /// The function that makes a value of the type, in a box if that is large.
    pub fn maker(&mut self, side: Side, id: TypeId) -> TokenStream {
        let id = self.types.unaliased(id);
        self.maker_of_layers(side, id, self.types[id].layers.len())
    }

    /// The same, with only the first `layers` of the type.
    pub fn maker_of_layers(&mut self, side: Side, id: TypeId, layers: usize) -> TokenStream {
        self.item(side.makers(), Job::Make(side, id, layers), &self.function_name(id))
    }

    /// The first of `count` ids under which makers remember their failures.
    pub fn new_maker_ids(&mut self, count: usize) -> Literal {
        self.maker_ids += count;
        syntax::number(self.maker_ids - count)
    }

    /// What to call a function about the type.
    pub fn function_name(&self, id: TypeId) -> String {
        let own_name = self.types.name(id).map(|name| ident::snake(&name.ident, "value"));
        own_name.unwrap_or_else(|| self.checks.name(self.types[id].check).to_owned())
    }

    /// The attribute of a function that runs `id`.
    pub fn inlining(&self, id: CheckId) -> TokenStream {
        match self.strategy[id].inlining {
            Inlining::Unasked => quote!(),
            Inlining::Hinted => quote!(#[inline]),
            Inlining::Forced => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
        }
    }

    /// The statement that ends runaway recursion, for a container that can hold itself.
    pub fn stack_guard(&self, side: Side, id: CheckId) -> Option<TokenStream> {
        let (state, value) = side.state_and_argument();
        self.strategy[id].watches_stack.then(|| quote!(#state.watch_stack(#value)?;))
    }
}
