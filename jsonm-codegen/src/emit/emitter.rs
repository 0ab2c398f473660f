//! Keeps track of the private functions: each is printed once, and only if something calls it.

use std::collections::{BTreeMap, HashMap, VecDeque};

use jsonm_parse::{
    pattern::{FileId, NodeId, Program},
    regex::Regex,
};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::strings::Lookup;
use crate::{
    ident::{self, Scope},
    plan::{
        check::{CheckId, Checks},
        types::{TypeId, Types},
    },
    project::{Options, Project},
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
    Strings,
    Impls,
}

impl Section {
    fn name_and_doc(self) -> (&'static str, &'static str) {
        match self {
            Self::Scan => ("scan", " Checks of a text."),
            Self::Read => ("read", " Checks of a text that also build its value."),
            Self::Check => ("check", " Checks of a `Value`."),
            Self::Build => ("build", " Typed values from a `Value` that has passed its check."),
            Self::Bind => ("bind", " Captures from a `Value` that has passed its check."),
            Self::Route => ("route", " Checks for many patterns at once."),
            Self::Keys => ("keys", " The keys that objects name."),
            Self::Strings => ("strings", " Tests of decoded strings."),
            Self::Impls => ("impls", " The methods and traits of the public types."),
        }
    }
}

/// A function that others call.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Job {
    Scan(CheckId),
    Check(CheckId),
    Read(TypeId),
    Build(TypeId),
    Bind(FileId, NodeId),
    Lookup(Lookup),
    /// A `Keys` constant.
    Keys(Vec<String>),
}

pub(super) struct Emitter<'p> {
    pub program: &'p Program,
    pub options: Options,
    pub checks: &'p Checks,
    /// Empty if types are off.
    pub types: &'p Types,
    /// The modules, outermost first, that lead to each pattern file's own.
    pub paths: &'p HashMap<FileId, Vec<String>>,
    /// The function of each regex, and whether it returns an `Option<bool>`.
    pub regexes: HashMap<Regex, (TokenStream, bool)>,
    known: HashMap<Job, TokenStream>,
    waiting: VecDeque<(Job, Section, Ident)>,
    sections: BTreeMap<Section, (Scope, TokenStream)>,
}

impl<'p> Emitter<'p> {
    pub fn new(
        project: &'p Project,
        checks: &'p Checks,
        types: &'p Types,
        paths: &'p HashMap<FileId, Vec<String>>,
    ) -> Self {
        Self {
            program: &project.program,
            options: project.options.clone(),
            checks,
            types,
            paths,
            regexes: HashMap::new(),
            known: HashMap::new(),
            waiting: VecDeque::new(),
            sections: BTreeMap::new(),
        }
    }

    /// The path, within `_jsonm`, of the item for `job`. If it is new, it is named after `name`.
    pub fn item(&mut self, section: Section, job: Job, name: &str) -> TokenStream {
        if let Some(path) = self.known.get(&job) {
            return path.clone();
        }
        let name = match job {
            Job::Keys(_) => format!("{}_KEYS", name.to_ascii_uppercase()),
            _ => name.to_owned(),
        };
        let (ident, path) = self.claim(section, &name);
        self.known.insert(job.clone(), path.clone());
        self.waiting.push_back((job, section, ident));
        path
    }

    /// A free name in `section`, and its path within `_jsonm`.
    pub fn claim(&mut self, section: Section, name: &str) -> (Ident, TokenStream) {
        let ident = ident::token(&self.sections.entry(section).or_default().0.claim(name));
        let module = ident::token(section.name_and_doc().0);
        (ident.clone(), quote!(#module::#ident))
    }

    pub fn add(&mut self, section: Section, item: TokenStream) {
        self.sections.entry(section).or_default().1.extend(item);
    }

    /// The function that checks a text.
    pub fn scan(&mut self, id: CheckId) -> TokenStream {
        self.item(Section::Scan, Job::Scan(id), self.checks.name(id))
    }

    /// The function that checks a `Value`.
    pub fn check(&mut self, id: CheckId) -> TokenStream {
        self.item(Section::Check, Job::Check(id), self.checks.name(id))
    }

    /// The module `_jsonm`, unless nothing needs it.
    pub fn finish(mut self) -> Option<TokenStream> {
        while let Some((job, section, name)) = self.waiting.pop_front() {
            let item = match job {
                Job::Scan(id) => self.scan_function(id, &name),
                Job::Check(id) => self.check_function(id, &name),
                Job::Read(id) => self.read_function(id, &name),
                Job::Build(id) => self.build_function(id, &name),
                Job::Bind(file, node) => self.bind_function(file, node, &name),
                Job::Lookup(lookup) => self.lookup_function(&lookup, &name),
                Job::Keys(keys) => quote!(pub const #name: Keys = Keys::new(&[#(#keys),*]);),
            };
            self.add(section, item);
        }
        if self.sections.is_empty() {
            return None;
        }
        let typed = self.paths.iter().filter(|(file, _)| !self.types.declared(**file).is_empty());
        let mut tops: Vec<_> = typed.map(|(_, path)| &path[0]).collect();
        tops.sort_unstable();
        tops.dedup();
        let tops = tops.into_iter().map(|top| ident::token(top));
        let types =
            self.options.types.then(|| quote!(mod types { #(pub use super::super::#tops;)* }));
        let sections = self.sections.into_iter().map(|(section, (_, items))| {
            let (name, doc) = section.name_and_doc();
            let name = ident::token(name);
            quote!(#[doc = #doc] pub mod #name { use super::*; #items })
        });
        Some(quote! {
            mod _jsonm {
                use ::std::{borrow::Cow, collections::BTreeMap};
                use ::jsonm_runtime::v1::{
                    self as rt, Bindings, Checker, Cut, END, Error, Group, IntoOwned, Keys, Kind, MANY,
                    Numbers, OTHER, Reader, Runs, Shape, Step, Tag, UNDECIDED, UNREAD, Value, serde,
                };

                #types
                #(#sections)*
            }
        })
    }
}
