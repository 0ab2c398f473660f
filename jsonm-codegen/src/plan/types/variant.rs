//! The names of an enum's variants.

use itertools::Itertools;
use jsonm_parse::{
    names::spelled_apart,
    pattern::{Choice, Kind, Node, NodeId, NumberClass, Presence, StringTest, Tag},
};

use super::{
    lowering::Lowering,
    model::Literal,
    name::{Site, title_name},
};
use crate::ident::{self, Scope};

impl Lowering<'_> {
    /// A different name for each of a union's `branches`.
    pub(super) fn variant_names(&mut self, branches: &[NodeId], site: &Site) -> Vec<String> {
        let wishes = if self.has_idiomatic_names() {
            self.idiomatic_wishes(branches, self.namer.own_name(site))
        } else {
            self.wishes(branches)
        };
        let (program, mut scope) = (self.program, Scope::default());
        let chosen = |branch| program.label(branch)?.name.clone();
        for &branch in branches {
            if let Some(name) = chosen(branch).filter(|name| scope.claim(name) != *name) {
                self.refuse_name(branch, "variant", &name);
            }
        }
        let name = |(&branch, wish): (_, String)| {
            chosen(branch).unwrap_or_else(|| {
                let name = scope.claim(&wish);
                if name != wish || name == NAMELESS {
                    self.warn_of_name(branch, "variant", &name);
                }
                name
            })
        };
        branches.iter().zip(wishes).map(name).collect()
    }

    /// The key by which `branches` are told apart, if there is one.
    fn tag_key(&self, branches: &[NodeId]) -> Option<String> {
        self.as_written.dispatch(branches).into_iter().find_map(|arm| match arm.1 {
            Choice::Tagged { key, .. } => Some(key),
            Choice::Only(_) | Choice::Try(_) => None,
        })
    }

    /// Each is named after its tag, else after a key that only it requires, its def or its type.
    fn wishes(&self, branches: &[NodeId]) -> Vec<String> {
        let key = self.tag_key(branches);
        let wish = |(&branch, own_key): (&NodeId, Option<&str>)| {
            let tags = key.as_ref().and_then(|key| self.as_written.tags(branch, key));
            let is_def = matches!(self.program[branch], Node::Ref(_));
            match (&key, tags.as_deref(), own_key) {
                (Some(key), Some(tags @ [_, others @ ..]), _) if others.is_empty() || !is_def => {
                    tags_variant(key, tags)
                }
                (_, _, Some(own_key)) => ident::camel(own_key, "Object"),
                _ => self.kind_variant(branch),
            }
        };
        branches.iter().zip(self.own_keys(branches)).map(wish).collect()
    }

    /// Each is named after its tag, even an optional one or a discriminator's, else after its def,
    /// its title or its type. A name that two would have goes to neither, if they have others.
    fn idiomatic_wishes(&self, branches: &[NodeId], enum_name: Option<&str>) -> Vec<String> {
        let is_object = |it: &NodeId| self.survey.kinds(*it).has(Kind::Object);
        let objects = branches.iter().copied().filter(is_object).collect_vec();
        let shared_tag = || Some(self.as_written.rivals(&objects, Kind::Object).shared_tag?.0);
        let key = self.tag_key(branches).or_else(shared_tag);
        let texts = |(&branch, own_key): (&NodeId, Option<&str>)| {
            let label = self.program.label(branch);
            let discriminator = label.and_then(|it| it.naming_tag.clone());
            let discriminator = discriminator.map(|it| it.1.into_iter().map(Tag::String).collect());
            let tags = key.as_ref().and_then(|key| self.survey.tags_if_present(branch, key));
            let tags = tags.or(discriminator).unwrap_or_default();
            let is_def = matches!(self.program[branch], Node::Ref(_));
            let by_tag = match (&tags[..], self.literal(branch)) {
                (_, Some(Literal::String(word))) => Some(word),
                ([Tag::String(word)], _) => Some(word.clone()),
                ([], _) => None,
                _ => (tags.len() == 1 || !is_def)
                    .then(|| tags_variant(key.as_deref().unwrap_or_default(), &tags)),
            };
            let title = label.and_then(|it| title_name(it.title.as_ref()?));
            let title = title.filter(|title| !is_def && Some(&**title) != enum_name);
            let other = title.or(own_key.map(|key| ident::camel(key, "Object")));
            (by_tag, other.unwrap_or_else(|| self.kind_variant(branch)))
        };
        let texts: Vec<_> = branches.iter().zip(self.own_keys(branches)).map(texts).collect();
        let uses = texts.iter().map(|(tag, _)| tag).counts();
        let tags = texts.iter().map(|it| &it.0).filter(|tag| uses[tag] == 1);
        let tags: Vec<_> = tags.filter_map(Option::as_deref).collect();
        let mut by_tag = spelled_apart(&tags, word_variant).into_iter();
        let wish = |(tag, other): &(Option<String>, String)| match tag {
            Some(_) if uses[tag] == 1 => by_tag.next().unwrap_or_default(),
            Some(tag) if other == "Object" => word_variant(tag),
            _ => other.clone(),
        };
        texts.iter().map(wish).collect()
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
        let uses = lists.iter().flatten().flatten().copied().counts();
        let lists = lists.into_iter();
        lists.map(|keys| keys?.into_iter().find(|key| are_several && uses[key] == 1)).collect()
    }

    fn kind_variant(&self, node: NodeId) -> String {
        let name = match (&self.program[node], self.literal(node)) {
            (Node::Ref(def), _) => return ident::as_written(&self.program[*def].name),
            (_, Some(Literal::String(word))) => return word_variant(&word),
            (_, Some(Literal::Integer(integer))) => return numbered("Int", &integer.to_string()),
            (_, Some(Literal::Float(float))) => return numbered("Float", &format!("{float:?}")),
            (_, Some(Literal::Bool(true))) => "True",
            (_, Some(Literal::Bool(false))) => "False",
            (_, Some(Literal::Null)) => "Null",
            (Node::Widened { typed, .. }, _) => return self.kind_variant(*typed),
            (Node::Custom(custom), _) => return self.kind_variant(self.uncaptured(custom.inner)),
            (Node::And(parts) | Node::All(parts), _) => {
                return self.kind_variant(self.uncaptured(parts[0]));
            }
            (Node::Bool(_), _) => "Boolean",
            (Node::Number(test), _) => match test.class {
                NumberClass::Integer if self.has_idiomatic_names() => "Integer",
                NumberClass::Unsigned | NumberClass::Integer => "Int",
                NumberClass::Signed | NumberClass::Whole => "Integer",
                NumberClass::Float => "Float",
                NumberClass::Any => "Number",
            },
            (Node::String(StringTest::Format(it)), _) => return ident::camel(it.name(), ""),
            (Node::String(_), _) => "String",
            (Node::Array(_), _) => "Array",
            (Node::Object(_) | Node::Groups(_), _) => "Object",
            (Node::Raw, _) => "Raw",
            (Node::OfKind(_), _) => "Other",
            (Node::Any, _) if self.has_idiomatic_names() => "Other",
            (Node::Or(_) | Node::One(_), _) if self.has_idiomatic_names() => {
                match Vec::from_iter(self.survey.kinds(node).iter())[..] {
                    [Kind::Bool] => "Boolean",
                    [kind] => return format!("{kind:?}"),
                    _ => "Value",
                }
            }
            _ => "Value",
        };
        name.to_owned()
    }
}

/// The variant of a string that has no letter or digit, and is no known operator.
const NAMELESS: &str = "Symbol";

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
        _ => NAMELESS,
    };
    ident::camel(word, without_letters)
}

/// A variant that several tags lead to must not read as if it stood for just one of them.
fn tags_variant(key: &str, tags: &[Tag]) -> String {
    match tags {
        [first, _, _, _, ..] => tag_variant(key, first) + "OrOther",
        _ => tags.iter().map(|tag| tag_variant(key, tag)).join("Or"),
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
