//! `jsonm-gen schema`: converts a pattern to JSON Schema 2020-12.
//!
//! Where JSON Schema cannot say what a node says, the node becomes a schema that accepts more. Under
//! a negation it becomes one that accepts less, so the whole never refuses a matching document.

mod array;
mod build;
mod logic;
mod loss;
mod object;
mod root;
mod scalar;
mod shared;
mod unclaimed;

use std::collections::{HashMap, HashSet};

use build::{all_of, any_of, described, merged, not, odd_of};
use indexmap::IndexMap;
use jsonm_parse::pattern::{Custom, DefId, Node, NodeId, Program};
use loss::{Loss, Losses};
use serde_json::{Map, Value, json};

use crate::{
    args::{self, Pattern, PatternArgs, ProgramArgs},
    console::{Console, Outcome},
};

const DIALECT: &str = "https://json-schema.org/draft/2020-12/schema";

/// Print a pattern as JSON Schema 2020-12
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jsonm-gen schema signup.jsonm > signup.schema.json")]
pub struct Args {
    #[command(flatten)]
    source: ProgramArgs,
    #[command(flatten)]
    pattern: PatternArgs,
}

/// The way in which a schema may differ from its node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Bias {
    /// It accepts all that the node matches.
    Loose,
    /// It accepts only what the node matches.
    Strict,
}

struct Converter<'p> {
    program: &'p Program,
    /// The defs that need a schema of their own for each bias.
    inexact: HashSet<DefId>,
    /// The entries of `$defs` in order of first use, and their names.
    names: IndexMap<(DefId, Bias), String>,
    taken_names: HashSet<String>,
    /// For each def, those that use it.
    users: HashMap<DefId, Vec<DefId>>,
    /// The defs in which something was lost.
    lossy: Vec<DefId>,
    /// The def being converted, and the keys that lead from it or from the root to the node.
    def: Option<DefId>,
    keys: Vec<&'p str>,
    losses: Losses,
}

/// Warns of each way in which the schema accepts more than the pattern matches.
pub fn run(args: Args, console: &mut Console) -> Outcome {
    let pattern = &args::load(&args.source, &args.pattern, console)?;
    let program = &shared::named(&pattern.program, pattern.root);
    // Which defs are inexact is known only once all have been converted.
    let mut survey = Converter::new(program, HashSet::new());
    survey.document(pattern);
    let mut converter = Converter::new(program, survey.inexact_defs());
    let schema = converter.document(pattern);
    converter.losses.warnings().iter().for_each(|warning| console.warn(warning));
    console.print_json(&format!("{schema:#}"))
}

impl<'p> Converter<'p> {
    fn new(program: &'p Program, inexact: HashSet<DefId>) -> Self {
        let (names, taken_names, users, lossy, keys, losses) = Default::default();
        Self { program, inexact, names, taken_names, users, lossy, def: None, keys, losses }
    }

    fn document(&mut self, pattern: &Pattern) -> Value {
        let file = &self.program[pattern.file];
        let doc = file.doc.as_deref().filter(|_| file.root == Some(pattern.root));
        let root = self.root(pattern.root);
        let mut document = merged(build::one("$schema", DIALECT), described(root, doc));
        let mut defs = Map::new();
        while let Some((&(id, bias), _)) = self.names.get_index(defs.len()) {
            self.def = Some(id);
            let def = &self.program[id];
            let schema = described(self.node(def.body, bias), def.doc.as_deref());
            defs.insert(self.names[&(id, bias)].clone(), schema);
        }
        if !defs.is_empty() {
            document["$defs"] = defs.into();
        }
        document
    }

    fn inexact_defs(mut self) -> HashSet<DefId> {
        let mut inexact = HashSet::new();
        while let Some(def) = self.lossy.pop() {
            if inexact.insert(def) {
                self.lossy.extend(self.users.remove(&def).unwrap_or_default());
            }
        }
        inexact
    }

    fn node(&mut self, id: NodeId, bias: Bias) -> Value {
        match &self.program[id] {
            Node::Any | Node::Raw => true.into(),
            Node::OfKind(kinds) => build::of_kinds(*kinds),
            Node::Null => build::of_type("null"),
            Node::Bool(None) => build::of_type("boolean"),
            Node::Bool(Some(flag)) => build::one("const", *flag),
            Node::Number(test) => self.number(test, bias),
            Node::String(test) => self.string(test, bias),
            Node::Array(array) => self.array(array, bias),
            Node::Contains(element, count) => self.contains(*element, *count, bias),
            Node::Keys(key) => json!({ "type": "object", "propertyNames": self.node(*key, bias) }),
            Node::Unclaimed(unclaimed) => self.unclaimed(unclaimed, bias),
            Node::Object(object) => self.object(object, bias),
            Node::Groups(groups) => self.groups(groups, bias),
            Node::Or(branches) => any_of(self.each(branches, bias)),
            Node::Widened { typed, also } => any_of(self.each([typed, also], bias)),
            Node::And(parts) | Node::All(parts) => all_of(self.each(parts, bias)),
            Node::Xor(parts) => self.exclusive(parts, odd_of, bias),
            Node::One(branches) => self.exclusive(branches, |all| build::one("oneOf", all), bias),
            Node::If { test, then, otherwise } => self.conditional(*test, [then, otherwise], bias),
            Node::Not(inner) if bias == Bias::Loose => not(self.node(*inner, Bias::Strict)),
            Node::Not(inner) => not(self.node(*inner, Bias::Loose)),
            Node::Ref(def) => self.reference(*def, bias),
            Node::Capture(_, inner) | Node::Custom(Custom { inner, .. }) => self.node(*inner, bias),
            Node::Macro(_) => self.approximate(Loss::Macro, bias, true.into()),
        }
    }

    fn each<'n>(&mut self, ids: impl IntoIterator<Item = &'n NodeId>, bias: Bias) -> Vec<Value> {
        ids.into_iter().map(|&id| self.node(id, bias)).collect()
    }

    /// The schemas of `nodes`, and whether all of them are exact.
    fn each_checked(&mut self, nodes: &[NodeId], bias: Bias) -> (Vec<Value>, bool) {
        let earlier = self.losses.count;
        let schemas = self.each(nodes, bias);
        (schemas, self.losses.count == earlier)
    }

    fn reference(&mut self, def: DefId, mut bias: Bias) -> Value {
        self.users.entry(def).or_default().extend(self.def);
        if self.inexact.contains(&def) {
            // Its losses are recorded where it is converted.
            self.losses.count += 1;
        } else {
            bias = Bias::Loose;
        }
        let name = self.names.entry((def, bias)).or_insert_with(|| {
            let suffix = if bias == Bias::Strict { ".strict" } else { "" };
            let stem = deunicode::deunicode(&self.program[def].name)
                .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
            let mut name = format!("{stem}{suffix}");
            let mut number = 1;
            while !self.taken_names.insert(name.clone()) {
                number += 1;
                name = format!("{stem}-{number}{suffix}");
            }
            name
        });
        build::one("$ref", format!("#/$defs/{name}"))
    }

    fn lose(&mut self, loss: Loss) {
        self.lossy.extend(self.def);
        self.losses.record(loss, self.def.map(|def| &*self.program[def].name), &self.keys);
    }

    /// Stands in for a node of which only the superset `loose` can be said.
    fn approximate(&mut self, loss: Loss, bias: Bias, loose: Value) -> Value {
        self.lose(loss);
        if bias == Bias::Loose { loose } else { false.into() }
    }
}
