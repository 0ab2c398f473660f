//! Turns schemas into nodes, one keyword at a time. Each reference becomes a def, whose body is
//! lowered later from a work list, so the recursion is only as deep as a file's nesting.

mod applicator;
mod array;
mod discriminator;
mod mistakes;
mod object;
mod scalar;
mod unevaluated;
mod vet;

use std::{
    collections::{HashMap, VecDeque, hash_map::Entry},
    rc::Rc,
};

use super::{
    Options,
    catalog::Catalog,
    dynamic::{Navigator, Site, SiteKey},
    registry::Missing,
    tree::{Data, Json, JsonId},
};
use crate::{
    Diagnostic, Lint,
    ir::{Count, Def, DefId, FileId, Kind, Kinds, Label, Leniency, Node, NodeId, Number, Program},
    limits::MAX_SPECIALISED_SCHEMAS,
    regex::Regex,
};

pub(super) struct Lowerer<'a> {
    pub navigator: &'a mut Navigator,
    catalog: &'a mut Catalog,
    program: &'a mut Program,

    /// The file of the def that is being lowered.
    file: FileId,
    /// The defs that have no body yet.
    pending: VecDeque<(DefId, Site)>,
    /// The node of each schema that was lowered where it stands.
    nodes: HashMap<SiteKey, NodeId>,
    /// The nodes that stand in for references which cannot be found.
    missing: Vec<(NodeId, Rc<Missing>)>,
    /// By their text, and whether they are those of OpenAPI before 3.1.
    regexes: HashMap<(String, bool), Regex>,
    /// What matches the keys that a schema evaluates, for all the schemas that extend it.
    evaluated_keys: HashMap<JsonId, NodeId>,
    /// How many dynamic scopes each schema has been lowered for, and all the copies that made.
    scopes: HashMap<JsonId, usize>,
    copies: usize,
    /// Whether the schema at hand only adds checks to a value whose type is given elsewhere.
    is_check: bool,
    /// The outermost schema in whose `allOf` the next one to be lowered stands, if any.
    whole: Option<Site>,
}

impl<'a> Lowerer<'a> {
    pub fn new(
        navigator: &'a mut Navigator,
        catalog: &'a mut Catalog,
        program: &'a mut Program,
    ) -> Self {
        Self {
            navigator,
            catalog,

            program,
            file: FileId(0),
            pending: VecDeque::new(),
            nodes: HashMap::new(),
            missing: Vec::new(),
            regexes: HashMap::new(),
            evaluated_keys: HashMap::new(),
            scopes: HashMap::new(),
            copies: 0,
            is_check: false,
            whole: None,
        }
    }

    /// The def of `site`, to which `reference` led from the file `referrer`.
    pub fn def(&mut self, site: &Site, reference: &str, referrer: FileId) -> DefId {
        if let Some(&def) = self.catalog.defs.get(&site.key()) {
            return def;
        }

        let (file, name) = self.catalog.name(self.navigator, site, reference, referrer);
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
        let scopes = self.scopes.entry(site.json.id()).or_default();
        self.copies += usize::from(*scopes > 0);
        *scopes += 1;
        if self.copies == MAX_SPECIALISED_SCHEMAS + 1 {
            let limit = MAX_SPECIALISED_SCHEMAS;
            let message = format!("dynamic references need more than {limit} copies of schemas");
            self.error(site, &site.json, message);
        }
        self.copies <= MAX_SPECIALISED_SCHEMAS
    }

    /// Gives every def so far its body, and so on for the defs that those refer to.
    pub fn lower_pending(&mut self) {
        while let Some((def, site)) = self.pending.pop_front() {
            self.file = self.program[def].file;
            let body = match self.nodes.get(&site.key()) {
                // It was lowered where it stands before a reference to it was seen.
                Some(&inline) => self.move_out(inline, def),
                None => self.keywords(&self.navigator.refreshed(&site)),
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

    /// For each node that reaches a reference which cannot be found, the fault of one such.
    pub fn missing_references(self) -> HashMap<NodeId, Rc<Missing>> {
        let (mut reached, mut pending) = (HashMap::new(), self.missing);
        if pending.is_empty() {
            return reached;
        }
        let users = self.program.users();
        pending.reverse();
        while let Some((node, fault)) = pending.pop() {
            if let Entry::Vacant(entry) = reached.entry(node) {
                pending.extend(users.of(node).iter().map(|&user| (user, fault.clone())));
                entry.insert(fault);
            }
        }
        reached
    }

    /// The node of the schema `json`, which stands inside `parent`.
    fn child(&mut self, parent: &Site, json: &Json) -> NodeId {
        let site = self.navigator.child(parent, json);
        if let Some(&node) = self.nodes.get(&site.key()) {
            return node;
        }
        if let Some(&def) = self.catalog.defs.get(&site.key()) {
            return self.push(&site, Node::Ref(def));
        }
        let node = self.keywords(&site);
        self.nodes.insert(site.key(), node);
        node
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
                self.error(site, &site.json, message);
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
        if site.get("nullable").and_then(Json::as_bool) == Some(true) {
            let null = self.push(site, Node::Null);
            node = self.push(site, Node::Or(vec![node, null]));
            parts.retain(|&part| Some(part) != typed);
            self.note_nullable(site, node, parts);
        }
        if let Some(doc) = doc(&site.json) {
            let label = self.label(node);
            label.title = site.json.text_of("title").map(str::to_owned).or(label.title.take());
            label.doc = Some(doc);
        }
        node
    }

    /// By the letter of OpenAPI 3.0, `nullable` only adds to `type`, and `null` must still match the
    /// `other_parts` of `site`. Later versions have no `nullable` at all.
    fn note_nullable(&mut self, site: &Site, node: NodeId, other_parts: Vec<NodeId>) {
        let adds_to_type = site.dialect.is_early_openapi && site.get("type").is_some();
        let lists_null = |&part: &NodeId| matches!(&self.program[part], Node::Or(all) if all.iter().any(|&it| self.program[it] == Node::Null));
        if !(adds_to_type && other_parts.iter().all(lists_null)) {
            let leniency = Leniency::Null(adds_to_type.then_some(other_parts));
            self.program.readings.leniencies.insert(node, leniency);
        }
    }

    /// What `type` and the keywords for single types ask, such as `minimum` and `properties`.
    fn by_kind(&mut self, site: &Site, whole: &Site) -> Option<NodeId> {
        let declared = self.declared_kinds(site);
        let mut branches = Vec::new();
        let mut free = Kinds::ALL;
        for kind in declared.clone().unwrap_or_else(|| Kinds::ALL.iter().collect()) {
            let is_declared = declared.is_some();
            let node = match kind {
                Kind::Null => is_declared.then(|| self.push(site, Node::Null)),
                Kind::Bool => is_declared.then(|| self.push(site, Node::Bool(None))),
                Kind::Number => self.number(site, is_declared),
                Kind::String => self.string(site, is_declared),
                Kind::Array => self.array(site, is_declared),
                Kind::Object => self.object(site, whole, is_declared),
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
    fn declared_kinds(&self, site: &Site) -> Option<Vec<Kind>> {
        let mut kinds = Vec::new();
        if site.get("type").is_some() {
            for kind in
                vet::type_names(site).filter_map(|name| vet::kind_named(site, name.as_str()?))
            {
                if !kinds.contains(&kind) {
                    kinds.push(kind);
                }
            }
            return Some(kinds);
        }
        if self.options().assume_types {
            let has = |keywords: &[&str]| keywords.iter().any(|it| site.get(it).is_some());
            kinds.extend(has(&object::KEYWORDS).then_some(Kind::Object));
            kinds.extend(has(&array::KEYWORDS).then_some(Kind::Array));
        }
        (!kinds.is_empty()).then_some(kinds)
    }

    fn options(&self) -> &Options {
        &self.navigator.registry.options
    }

    fn push(&mut self, site: &Site, node: Node) -> NodeId {
        self.push_at(site, &site.json, node)
    }

    /// Adds a node that was written as `value`, somewhere inside `site`.
    fn push_at(&mut self, site: &Site, value: &Json, node: Node) -> NodeId {
        self.program.push(node, self.navigator.registry.origin(site, value.span()))
    }

    fn label(&mut self, node: NodeId) -> &mut Label {
        self.program.label_mut(node)
    }

    fn fault(&self, site: &Site, value: &Json, message: impl Into<String>) -> Diagnostic {
        self.navigator.registry.fault(site, value, message)
    }

    /// A schema that chose its own dialect was once read by another, which may have had no warning.
    fn warn(&mut self, lint: Lint, site: &Site, warning: Diagnostic) {
        let warning = if site.dialect.is_own { warning.advisory() } else { warning };
        self.navigator.registry.report.warn(lint, warning);
    }

    fn error(&mut self, site: &Site, value: &Json, message: impl Into<String>) {
        let fault = self.fault(site, value, message);
        self.navigator.registry.report.error(fault);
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
