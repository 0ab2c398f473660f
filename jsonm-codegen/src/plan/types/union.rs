//! The types of unions.

use itertools::Itertools;
use jsonm_parse::pattern::{
    Field, Kind, Node, NodeId, NumberClass, NumberSet, Program, StringTest,
};

use super::{
    lowering::Lowering,
    model::{Form, Holder, Layer, Literal, Type, Variant, Word},
    name::Site,
};
use crate::plan::check::Check;

/// The most branches that are compared pair by pair for numbers that need their fraction.
const MAX_COMPARED_BRANCHES: usize = 16;

/// The node that decides the type of `node`, if that is widened or refers to a def that is.
fn unwidened(program: &Program, node: NodeId) -> NodeId {
    let mut inner = node;
    while let Node::Ref(def) = program[inner] {
        inner = program[def].body;
    }
    if let Node::Widened { typed, .. } = program[inner] { typed } else { node }
}

impl Lowering<'_> {
    pub(super) fn union(&mut self, node: NodeId, site: &Site) -> Type {
        let (program, mut branches) = (self.program, Vec::new());
        let is_exclusive = matches!(program[node], Node::One(_));
        for child in program[node].children() {
            self.flatten(child, !is_exclusive, &mut branches);
        }
        let (written, check) = (branches.len(), |&it: &_| self.checks.of(unwidened(program, it)));
        let branches = branches.into_iter().unique_by(check).collect_vec();

        let is_null = |&branch: &NodeId| *self.branch(branch) == Node::Null;
        let (nulls, others): (Vec<_>, Vec<_>) = branches.iter().copied().partition(is_null);
        let others_take_null = others.iter().any(|&it| self.survey.kinds(it).has(Kind::Null));
        let mut made = match &others[..] {
            [] => self.checked(Form::Literal(Literal::Null), node),
            _ if nulls.is_empty() => self.alternatives(&others, node, site),
            // An `Option` around a type that has its own `null` would only be in the way.
            &[only] if self.policy().folds_unions && !is_exclusive && self.takes_null(only) => {
                self.make_as(node, only, site)
            }
            _ => {
                let site = match site.own {
                    Some(own) if self.has_idiomatic_names() => {
                        site.within("Value").standing_for(own, site)
                    }
                    Some(_) => site.within("Value"),
                    None => site.clone(),
                };
                let inner = self.alternatives(&others, node, &site);
                let inner = self.add(inner);
                self.plain(Form::Nullable(inner), node)
            }
        };
        // Branches that have been folded together can no longer be counted.
        let is_miscounted =
            is_exclusive && (branches.len() < written || (!nulls.is_empty() && others_take_null));
        if is_miscounted || self.checks[self.checks.of(node)] == Check::Vetted {
            made.check = self.checks.of(node);
            made.layers.push(Layer::Also(made.check));
        }
        made
    }

    /// The node of a branch, past defs if the policy folds unions.
    fn branch(&self, node: NodeId) -> &Node {
        if self.policy().folds_unions { self.survey.node(node) } else { &self.program[node] }
    }

    /// Whether `node` is sure to match `null`.
    fn takes_null(&self, node: NodeId) -> bool {
        let takes_null = |&branch: &NodeId| match self.survey.node(branch) {
            Node::OfKind(kinds) => kinds.has(Kind::Null),
            other => matches!(other, Node::Null | Node::Any),
        };
        !matches!(self.survey.node(node), Node::One(_))
            && self.survey.branches(node).iter().any(takes_null)
    }

    fn flatten(&self, node: NodeId, opens_unions: bool, branches: &mut Vec<NodeId>) {
        let node = self.uncaptured(node);
        let is_named = self.program.label(node).is_some_and(|it| it.name.is_some());
        match &self.program[node] {
            Node::Or(nodes) if opens_unions && !is_named => {
                nodes.iter().for_each(|&node| self.flatten(node, true, branches))
            }
            _ => branches.push(node),
        }
    }

    /// The type of `branches`, which are those of `union` but for `null`.
    fn alternatives(&mut self, branches: &[NodeId], union: NodeId, site: &Site) -> Type {
        let program = self.program;
        if let [only] = branches {
            return self.make(*only, site);
        }
        if branches.iter().all(|&branch| matches!(program[branch], Node::Bool(_))) {
            return self.checked_if(matches!(program[union], Node::One(_)), Form::Bool, union);
        }
        if let Some(form) = self.common_form(branches).filter(|_| self.policy().folds_unions) {
            return self.checked(form, union);
        }
        let (own, names) = (self.namer.wish(site), self.variant_names(branches, site));
        let doc = |branch| program.label(branch).and_then(|it| it.doc.clone());
        let word = |(&branch, variant): (&NodeId, &String)| {
            let Node::String(StringTest::Literal(text)) = self.branch(branch) else { return None };
            Some(Word { text: text.clone(), variant: variant.clone(), doc: doc(branch) })
        };
        if let Some(words) = branches.iter().zip(&names).map(word).collect() {
            return Type { name: Some(own), ..self.plain(Form::Words(words), union) };
        }
        for (&earlier, &later) in branches.iter().take(MAX_COMPARED_BRANCHES).tuple_combinations() {
            self.keep_fractions(earlier, later);
        }
        let is_object =
            |&&it: &&NodeId| self.survey.kinds(it).has(Kind::Object) && program[it] != Node::Any;
        let has_one_struct =
            self.has_idiomatic_names() && branches.iter().filter(is_object).count() == 1;
        let variant = |(&node, name): (_, String)| {
            let at = site.part(own, &name);
            let at = if has_one_struct { at.standing_for(own, site) } else { at };
            let stricter = program.stricter_readings(node).iter();
            let stricter = stricter.filter_map(|&it| self.checks.find(it)).collect();
            let part = self.part(node, Holder::One, &at);
            Variant { node, name, part, doc: doc(node), stricter }
        };
        let form = Form::Enum(branches.iter().zip(names).map(variant).collect());
        Type { name: Some(own), ..self.plain(form, union) }
    }

    /// One plain type for branches that an enum would only make awkward: numbers, strings that are not
    /// all literals, or values of which nothing is known.
    fn common_form(&self, branches: &[NodeId]) -> Option<Form> {
        let nodes = || branches.iter().map(|&branch| &self.program[branch]);
        let kinds =
            branches.iter().map(|&it| self.survey.kinds(it)).reduce(|all, it| all.or(it))?;
        if kinds == Kind::String.into() {
            let lists_its_strings = |&it: &NodeId| self.survey.values(it).is_some();
            let is_converted = nodes().any(|it| matches!(it, Node::Custom(_)));
            return (!is_converted && !branches.iter().all(lists_its_strings))
                .then_some(Form::Text);
        }
        if kinds == Kind::Number.into() {
            let is_whole = |&branch: &NodeId| match self.survey.node(branch) {
                Node::Number(test) => {
                    !matches!(test.class, NumberClass::Float | NumberClass::Any)
                        || self.survey.value(branch).is_some()
                }
                _ => self.survey.values(branch).is_some(),
            };
            let are_whole = branches.iter().all(is_whole);
            return Some(if are_whole { Form::any_integer("i64") } else { Form::any_number() });
        }
        let is_vague =
            |it| matches!(it, &Node::Any | Node::OfKind(_) | Node::Not(_) | Node::If { .. });
        nodes().all(is_vague).then_some(Form::Value)
    }

    /// In `int | number`, the second branch must write `7.0` as it is, or the first would read it back.
    /// This finds such numbers in `later`, also under the same keys or entries as in `earlier`.
    fn keep_fractions(&mut self, earlier: NodeId, later: NodeId) {
        let later = self.uncaptured(later);
        let is_alike = |(a, b): (&Field, &Field)| {
            let tags = [a, b].map(|it| self.survey.values(it.value));
            a.key == b.key && (tags[0] == tags[1] || tags.contains(&None))
        };
        let nodes = (self.survey.node(earlier), &self.program[later]);
        match nodes {
            (Node::Number(test), Node::Number(_)) => {
                let is_integers =
                    NumberSet::new(test).floats().is_none() && test.as_literal().is_none();
                return self.need_fraction.extend(is_integers.then_some(later));
            }
            (Node::Number(_), Node::Custom(it)) => return self.keep_fractions(earlier, it.inner),
            (Node::Object(a), Node::Object(b))
                if a.fields.len() == b.fields.len()
                    && a.fields.iter().zip(&b.fields).all(is_alike) => {}
            (Node::Array(_), Node::Array(_)) => {}
            _ => return,
        }
        for (earlier, later) in nodes.0.children().into_iter().zip(nodes.1.children()) {
            self.keep_fractions(earlier, later);
        }
    }
}
