//! The names of an enum's variants.

use std::collections::HashMap;

use jsonm_parse::pattern::{Node, NodeId, NumberClass, Presence, StringTest};

use super::lower::Lowering;
use crate::{
    ident::{self, Scope},
    plan::{
        check::Literal,
        dispatch::{self, Choice, Tag},
    },
};

impl Lowering<'_> {
    /// A different name for each of a union's `branches`.
    pub(super) fn variant_names(&self, branches: &[NodeId]) -> Vec<String> {
        let checks: Vec<_> = branches.iter().map(|&branch| self.checks.of(branch)).collect();
        let key = dispatch::plan(self.checks, &checks).into_iter().find_map(|arm| match arm.1 {
            Choice::Tagged { key, .. } => Some(key),
            _ => None,
        });
        let mut scope = Scope::default();
        let name = |((&branch, check), own_key)| {
            let tags = key.as_ref().and_then(|key| dispatch::tags(self.checks, check, key));
            let is_def = matches!(self.program[branch], Node::Ref(_));
            scope.claim(&match (&key, tags.as_deref(), own_key) {
                (Some(key), Some(tags @ [_, others @ ..]), _) if others.is_empty() || !is_def => {
                    tags_variant(key, tags)
                }
                (_, _, Some(own_key)) => ident::camel(own_key, "Object"),
                _ => self.kind_variant(branch),
            })
        };
        branches.iter().zip(checks).zip(self.own_keys(branches)).map(name).collect()
    }

    /// Where several branches would be called `Object`: for each, a key that only it requires.
    fn own_keys(&self, branches: &[NodeId]) -> Vec<Option<&str>> {
        let required = |&branch: &NodeId| -> Option<Vec<&str>> {
            let Node::Object(object) = &self.program[branch] else { return None };
            let fields = object.fields.iter().filter(|it| it.presence == Presence::Required);
            Some(fields.map(|it| it.key.as_str()).collect())
        };
        let lists: Vec<_> = branches.iter().map(required).collect();
        let are_several = lists.iter().flatten().count() > 1;
        let mut uses: HashMap<&str, usize> = HashMap::new();
        for key in lists.iter().flatten().flatten() {
            *uses.entry(key).or_default() += 1;
        }
        let lists = lists.into_iter();
        lists.map(|keys| keys?.into_iter().find(|key| are_several && uses[key] == 1)).collect()
    }

    fn kind_variant(&self, node: NodeId) -> String {
        let word = match (&self.program[node], self.literal(node)) {
            (Node::Ref(def), _) => return ident::as_written(&self.program[*def].name),
            (_, Some(Literal::String(word))) => return word_variant(&word),
            (_, Some(Literal::Integer(integer))) => return numbered("Int", &integer.to_string()),
            (_, Some(Literal::Float(float))) => return numbered("Float", &format!("{float:?}")),
            (_, Some(Literal::Bool(true))) => "True",
            (_, Some(Literal::Bool(false))) => "False",
            (_, Some(Literal::Null)) => "Null",
            (Node::And(parts), _) => return self.kind_variant(self.uncaptured(parts[0])),
            (Node::Bool(_), _) => "Boolean",
            (Node::Number(test), _) => match test.class {
                NumberClass::Unsigned | NumberClass::Integer => "Int",
                NumberClass::Signed | NumberClass::Whole => "Integer",
                NumberClass::Float => "Float",
                NumberClass::Any => "Number",
            },
            (Node::String(StringTest::Format(format)), _) => {
                return ident::camel(format.name(), "");
            }
            (Node::String(_), _) => "String",
            (Node::Array(_), _) => "Array",
            (Node::Object(_) | Node::Groups(_), _) => "Object",
            _ => "Value",
        };
        word.to_owned()
    }
}

pub(super) fn word_variant(word: &str) -> String {
    let without_letters = match word {
        "" => "Empty",
        "=" | "==" => "Equal",
        "!=" | "<>" => "NotEqual",
        "<" => "Less",
        "<=" => "LessOrEqual",
        ">" => "Greater",
        ">=" => "GreaterOrEqual",
        "+" => "Plus",
        "-" => "Minus",
        "*" => "Star",
        "/" => "Slash",
        "%" => "Percent",
        "!" => "Not",
        "&" | "&&" => "And",
        "|" | "||" => "Or",
        _ => "Symbol",
    };
    ident::camel(word, without_letters)
}

/// A variant that several tags lead to must not read as if it stood for just one of them.
fn tags_variant(key: &str, tags: &[Tag]) -> String {
    match tags {
        [first, _, _, _, ..] => tag_variant(key, first) + "OrOther",
        _ => tags.iter().map(|tag| tag_variant(key, tag)).collect::<Vec<_>>().join("Or"),
    }
}

fn tag_variant(key: &str, tag: &Tag) -> String {
    match tag {
        Tag::String(word) => word_variant(word),
        Tag::Integer(integer) => numbered(&ident::camel(key, "Tag"), &integer.to_string()),
        Tag::Bool(flag) => ident::camel(&flag.to_string(), ""),
    }
}

fn numbered(word: &str, number: &str) -> String {
    format!("{word}{}", number.replace('-', "Minus").replace('.', "_"))
}
