//! Turns schemas into nodes, one keyword at a time. Each reference becomes a def, whose body is
//! lowered later from a work list, so the recursion is only as deep as a file's nesting.

mod applicator;
mod array;
mod discriminator;
mod inputs;
mod mistakes;
mod object;
mod scalar;
mod unevaluated;
mod vet;

use std::collections::{HashMap, HashSet, VecDeque};

use indexmap::IndexSet;

use super::{
    catalog::Catalog,
    registry::{Registry, Site, SiteKey},
    tree::{Data, Json, JsonId},
};
use crate::{
    Diagnostic, Lint,
    ir::{Count, Def, DefId, FileId, Kind, Kinds, Leniency, Node, NodeId, Number, Program},
    limits::MAX_SPECIALISED_SCHEMAS,
    regex::Regex,
};

pub(crate) struct Lowerer<'a, 'r> {
    registry: &'a mut Registry<'r>,
    catalog: &'a mut Catalog,
    program: &'a mut Program,
    /// The file of the def that is being lowered.
    file: FileId,
    /// The defs that have no body yet.
    pending: VecDeque<(DefId, Site)>,
    /// The nodes that stand in for references which cannot be found.
    missing: Vec<(NodeId, Diagnostic)>,
    made: Made,
    /// Whether the schema at hand only adds checks to a value whose type is given elsewhere.
    is_check: bool,
    /// The outermost schema in whose `allOf` the next one to be lowered stands, if any.
    whole: Option<Site>,
}

/// What has been lowered, so that it is not lowered again.
#[derive(Default)]
struct Made {
    /// The node of each schema that was lowered where it stands.
    nodes: HashMap<SiteKey, NodeId>,
    /// By their text, and whether they are those of OpenAPI before 3.1.
    regexes: HashMap<(String, bool), Regex>,
    /// What matches the keys that a schema evaluates, for all the schemas that extend it.
    evaluated_keys: HashMap<JsonId, NodeId>,
    /// The schemas that have been lowered for a dynamic scope, and how often for a further one.
    specialised: HashSet<JsonId>,
    copies: usize,
}

impl<'a, 'r> Lowerer<'a, 'r> {
    pub fn new(
        registry: &'a mut Registry<'r>,
        catalog: &'a mut Catalog,
        program: &'a mut Program,
    ) -> Self {
        let file = FileId(0);
        let (pending, missing, made, whole) = Default::default();
        Self { registry, catalog, program, file, pending, missing, made, is_check: false, whole }
    }

    /// The def of `site`, to which `reference` led.
    fn def(&mut self, site: &Site, reference: &str) -> DefId {
        if let Some(&def) = self.catalog.defs.get(&site.key()) {
            return def;
        }
        let resource = &self.registry[site.resource];
        let (file, name) = self.catalog.name(resource, site, reference, self.file);
        let body = self.push(site, Node::Any);
        let def = self.program.push_def(Def { name, file, body, doc: doc(&site.json) });
        self.catalog.defs.insert(site.key(), def);
        if self.admits_copy(site) {
            self.pending.push_back((def, site.clone()));
        }
        def
    }

    /// Whether the budget for copies of schemas in other dynamic scopes allows `site`.
    fn admits_copy(&mut self, site: &Site) -> bool {
        if !site.is_specialised() {
            return true;
        }
        self.made.copies += usize::from(!self.made.specialised.insert(site.json.id()));
        if self.made.copies == MAX_SPECIALISED_SCHEMAS + 1 {
            let limit = MAX_SPECIALISED_SCHEMAS;
            let message = format!("dynamic references need more than {limit} copies of schemas");
            self.registry.report.error(site.fault(&site.json, message));
        }
        self.made.copies <= MAX_SPECIALISED_SCHEMAS
    }

    /// Gives every def so far its body, and so on for the defs that those refer to.
    fn lower_pending(&mut self) {
        while let Some((def, site)) = self.pending.pop_front() {
            self.file = self.program[def].file;
            let body = match self.made.nodes.get(&site.key()) {
                // It was lowered where it stands before a reference to it was seen.
                Some(&inline) => self.move_out(inline, def),
                None => self.keywords(&self.registry.refreshed(&site)),
            };
            self.program[def].body = body;
        }
    }

    /// Puts a ref to `def` in the place of `inline`, and gives the node that was there.
    fn move_out(&mut self, inline: NodeId, def: DefId) -> NodeId {
        let node = self.program.replace(inline, Node::Ref(def));
        let moved = self.program.push_for(inline, node);
        let leniencies = &mut self.program.readings.leniencies;
        if let Some(leniency) = leniencies.remove(&inline) {
            leniencies.insert(moved, leniency);
        }
        moved
    }

    /// The node of the schema `json`, which stands inside `parent`.
    fn child(&mut self, parent: &Site, json: &Json) -> NodeId {
        let site = self.registry.child(parent, json);
        if let Some(&node) = self.made.nodes.get(&site.key()) {
            return node;
        }
        if let Some(&def) = self.catalog.defs.get(&site.key()) {
            return self.push(&site, Node::Ref(def));
        }
        let node = self.keywords(&site);
        self.made.nodes.insert(site.key(), node);
        node
    }

    /// The same for a schema that may be missing, and then allows anything.
    fn child_or_any(&mut self, parent: &Site, json: Option<&Json>) -> NodeId {
        let Some(json) = json else { return self.push(parent, Node::Any) };
        self.child(parent, json)
    }

    /// The same for a schema that only adds checks to a value.
    fn check(&mut self, parent: &Site, json: &Json) -> NodeId {
        let was_check = std::mem::replace(&mut self.is_check, true);
        let node = self.child(parent, json);
        self.is_check = was_check;
        node
    }

    fn keywords(&mut self, site: &Site) -> NodeId {
        let whole = self.whole.take().unwrap_or_else(|| site.clone());
        match site.json.data() {
            Data::Bool(true) => return self.push(site, Node::Any),
            Data::Bool(false) => return self.push(site, Node::NEVER),
            Data::Object(_) => self.vet(site),
            _ => {
                let found = site.json.kind_name();
                let message = format!("expected a schema (an object or a boolean), found {found}");
                self.registry.report.error(site.fault(&site.json, message));
                return self.push(site, Node::Any);
            }
        }
        // What a schema extends goes first, so that its properties do.
        let mut parts = self.bases(site, &whole);
        // `unevaluated*` uses the nodes of the branches, so they are made before it.
        let applied = [self.branches(site), self.conditions(site)].concat();
        let typed = self.by_kind(site, &whole);
        parts.extend(typed);
        parts.extend(self.literals(site));
        parts.extend(applied);
        let mut node = self.push(site, Node::All(parts.clone()));
        if site.is_set("nullable") {
            let null = self.push(site, Node::Null);
            node = self.push(site, Node::Or(vec![node, null]));
            parts.retain(|&part| Some(part) != typed);
            self.note_nullable(site, node, parts);
        }
        if let Some(doc) = doc(&site.json) {
            let label = self.program.label_mut(node);
            label.title = site.json.text_of("title").map(str::to_owned).or(label.title.take());
            label.doc = Some(doc);
        }
        node
    }

    /// By the letter of OpenAPI 3.0, `nullable` only adds to `type`, and `null` must still match the
    /// `other_parts` of `site`. Later versions have no `nullable` at all.
    fn note_nullable(&mut self, site: &Site, node: NodeId, other_parts: Vec<NodeId>) {
        let adds_to_type = site.dialect.is_early_openapi && site.get("type").is_some();
        let is_null = |&branch: &NodeId| self.program[branch] == Node::Null;
        let lists_null = |&part: &NodeId| matches!(&self.program[part], Node::Or(all) if all.iter().any(is_null));
        if !(adds_to_type && other_parts.iter().all(lists_null)) {
            let leniency = Leniency::Null(adds_to_type.then_some(other_parts));
            self.program.readings.leniencies.insert(node, leniency);
        }
    }

    /// What `type` and the keywords for single types ask, such as `minimum` and `properties`.
    fn by_kind(&mut self, site: &Site, whole: &Site) -> Option<NodeId> {
        let declared = self.declared_kinds(site);
        let (mut branches, mut free) = (Vec::new(), Kinds::ALL);
        for kind in declared.clone().unwrap_or_else(|| Kinds::ALL.iter().collect()) {
            let is_declared = declared.is_some();
            let node = match kind {
                Kind::Null => is_declared.then(|| self.push(site, Node::Null)),
                Kind::Bool => is_declared.then(|| self.push(site, Node::Bool(None))),
                Kind::Number => self.number(site, is_declared),
                Kind::String => self.string(site, is_declared),
                _ if !is_declared && !site.is_about(kind) => None,
                Kind::Array => Some(self.array(site)),
                Kind::Object => Some(self.object(site, whole)),
            };
            if let Some(node) = node {
                branches.push(node);
                free = free.without(kind.into());
            }
        }
        if declared.is_none() {
            if branches.is_empty() {
                return None;
            }
            self.suggest_assuming_types(site);
            branches.push(self.push(site, Node::OfKind(free)));
        }
        Some(self.push(site, Node::Or(branches)))
    }

    /// The types that `site` names, in its order, or that `--assume-types` finds for it.
    fn declared_kinds(&self, site: &Site) -> Option<IndexSet<Kind>> {
        if site.get("type").is_some() {
            let named = site.type_names().iter().filter_map(|it| vet::kind_named(site, it));
            return Some(named.collect());
        }
        let is_assumed = |&kind: &Kind| self.registry.options.assume_types && site.is_about(kind);
        let kinds = IndexSet::from_iter([Kind::Object, Kind::Array].into_iter().filter(is_assumed));
        (!kinds.is_empty()).then_some(kinds)
    }

    fn push(&mut self, site: &Site, node: Node) -> NodeId {
        self.push_at(site, &site.json, node)
    }

    /// Adds a node that was written as `value`, somewhere inside `site`.
    fn push_at(&mut self, site: &Site, value: &Json, node: Node) -> NodeId {
        self.program.push(node, site.origin(value.span()))
    }

    /// A schema that chose its own dialect was once read by another, which may have had no warning.
    fn warn(&mut self, lint: Lint, site: &Site, warning: Diagnostic) {
        let warning = if site.dialect.is_own { warning.advisory() } else { warning };
        self.registry.report.warn(lint, warning);
    }
}

/// The bounds that two keywords such as `minItems` and `maxItems` give, unless they cross.
fn count(site: &Site, min: &str, max: &str) -> Option<Count> {
    let bound = |keyword| match site.get(keyword)?.as_number()? {
        Number::Integer(n) => Some(n.clamp(0, u64::MAX.into()) as u64),
        Number::Float(n) => Some(n as u64),
    };
    let min = bound(min).map_or(0, |min| u32::try_from(min).unwrap_or(u32::MAX));
    let max = bound(max).and_then(|max| u32::try_from(max).ok());
    max.is_none_or(|max| min <= max).then_some(Count { min, max })
}

/// The `title` and the `description` of `schema`, as paragraphs.
fn doc(schema: &Json) -> Option<String> {
    let texts = ["title", "description"].map(|key| schema.text_of(key).unwrap_or_default().trim());
    let mut texts: Vec<_> = texts.into_iter().filter(|text| !text.is_empty()).collect();
    texts.dedup();
    (!texts.is_empty()).then(|| texts.join("\n\n"))
}
