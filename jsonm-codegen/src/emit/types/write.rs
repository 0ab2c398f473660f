//! `ToJson` for generated structs and enums.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::{emitter::Emitter, syntax},
    ident,
    plan::{
        check::Object,
        types::{Conversion, Edge, Form, Holder, Literal, Part, Slot, TypeId},
    },
};

/// Statements that write to `out`. Constant text that is written in a row becomes one of them.
#[derive(Default)]
struct Writes {
    statements: TokenStream,
    text: String,
}

impl Writes {
    fn text(mut self, text: &str) -> Self {
        self.text.push_str(text);
        self
    }

    fn code(self, code: TokenStream) -> Self {
        let earlier = self.finish();
        Self { statements: quote!(#earlier #code), text: String::new() }
    }

    fn finish(mut self) -> TokenStream {
        self.statements.extend(match self.text.as_bytes() {
            [] => None,
            &[byte] => Some(proc_macro2::Literal::byte_character(byte))
                .map(|byte| quote!(out.push(#byte);)),
            _ => {
                Some(syntax::bytes(&self.text)).map(|bytes| quote!(out.extend_from_slice(#bytes);))
            }
        });
        self.statements
    }
}

/// The items of one array or object. Until one has been written that is always there, it is not
/// known which is the first, so each is followed by a comma. After that, each follows one.
struct Items {
    writes: Writes,
    has_certain: bool,
}

impl Items {
    fn new(writes: Writes, bracket: &str) -> Self {
        Self { writes: writes.text(bracket), has_certain: false }
    }

    fn certain(self, item: impl FnOnce(Writes) -> Writes) -> Self {
        Self {
            writes: item(self.writes.text(if self.has_certain { "," } else { "" })),
            has_certain: true,
        }
    }

    /// `head` is an `if let` or a `for`, without its block.
    fn uncertain(self, head: TokenStream, item: impl FnOnce(Writes) -> Writes) -> Self {
        let (before, after) = if self.has_certain { (",", "") } else { ("", ",") };
        let body = item(Writes::default().text(before)).text(after).finish();
        Self { writes: self.writes.code(quote!(#head { #body })), ..self }
    }

    fn close(self, bracket: u8) -> Writes {
        if self.has_certain {
            return self.writes.text(&char::from(bracket).to_string());
        }
        let bracket = proc_macro2::Literal::byte_character(bracket);
        self.writes.code(quote!(rt::write::close(out, #bracket);))
    }
}

fn json(literal: &Literal) -> String {
    match literal {
        Literal::Null => "null".to_owned(),
        Literal::Bool(flag) => flag.to_string(),
        Literal::Integer(integer) => integer.to_string(),
        Literal::Float(float) => format!("{float:?}"),
        Literal::String(text) => syntax::json_string(text),
    }
}

impl Emitter<'_> {
    /// The body of `write_json`.
    pub(super) fn write_body(&mut self, id: TypeId) -> TokenStream {
        let whole = if self.is_wrapper(id) { quote!(self.0) } else { quote!((*self)) };
        self.write_structure(id, &whole, Writes::default()).finish()
    }

    /// Adds the writing of `place`, an expression that stands for a value of `edge`.
    fn write(&mut self, edge: Edge, place: &TokenStream, writes: Writes) -> Writes {
        match self.types[edge.to].is_nominal() {
            true => writes.code(quote!(#place.write_json(out);)),
            false if edge.is_boxed => self.write_structure(edge.to, &quote!((*#place)), writes),
            false => self.write_structure(edge.to, place, writes),
        }
    }

    fn write_structure(&mut self, id: TypeId, place: &TokenStream, writes: Writes) -> Writes {
        let form = &self.types[id].form;
        match form {
            Form::Literal(literal) => writes.text(&json(literal)),
            Form::Bool | Form::Integer { .. } | Form::Value | Form::Raw => {
                writes.code(quote!(#place.write_json(out);))
            }
            Form::Float { keeps_fraction: true, .. } => {
                writes.code(quote!(rt::write::float(out, #place);))
            }
            Form::Float { keeps_fraction: false, .. } => {
                writes.code(quote!(rt::write::number(out, #place);))
            }
            Form::Text => writes.code(quote!(rt::write::string(out, &#place);)),
            Form::Same(edge) => self.write(*edge, place, writes),
            Form::Nullable(edge) => {
                let item = self.write(*edge, &quote!((*item)), Writes::default()).finish();
                writes.code(quote!(match &#place { Some(item) => { #item } None => out.extend_from_slice(b"null") }))
            }
            Form::List(..) | Form::Map(..) => {
                self.write_collection(form.stored()[0], place, writes)
            }
            Form::Tuple(.., parts) => {
                let (mut items, mut indices) = (Items::new(writes, "["), (0..).map(syntax::number));
                for &part in parts {
                    let index = (part.holder != Holder::Nothing).then(|| indices.next());
                    items = self.write_part(part, "", &quote!(#place.#index), items);
                }
                items.close(b']')
            }
            Form::Struct(object, slots) => self.write_struct(object, slots, writes),
            Form::Words(words) => {
                let texts =
                    words.iter().map(|word| syntax::bytes(&syntax::json_string(&word.text)));
                writes.code(quote!(const TEXTS: &[&[u8]] = &[#(#texts),*]; out.extend_from_slice(TEXTS[*self as usize]);))
            }
            Form::Enum(variants) => {
                let arms = variants.iter().map(|variant| {
                    let (name, edge) = (ident::token(&variant.name), variant.part.edge);
                    let (payload, body) = match self
                        .types
                        .literal(edge.to)
                        .filter(|_| variant.part.holder == Holder::Nothing)
                    {
                        Some(literal) => (None, Writes::default().text(&json(literal)).finish()),
                        None => (
                            Some(quote!((item))),
                            self.write(edge, &quote!((*item)), Writes::default()).finish(),
                        ),
                    };
                    quote!(Self::#name #payload => { #body })
                });
                writes.code(quote!(match self { #(#arms)* }))
            }
            Form::Foreign(foreign) => match foreign.conversion {
                Conversion::Collection { .. } => {
                    let (origin, all) = (
                        self.origin(foreign.node),
                        self.write_collection(form.stored()[0], place, Writes::default()).finish(),
                    );
                    writes.code(quote!(#origin { #all }))
                }
                Conversion::Module(_, json) => {
                    let (function, json) = (
                        self.write_function(id, foreign),
                        self.write(json, &quote!(json), Writes::default()).finish(),
                    );
                    writes.code(quote!({ let json = #function(&#place); #json }))
                }
                Conversion::Number { .. } | Conversion::Serde => {
                    let function = self.write_function(id, foreign);
                    writes.code(quote!(#function(out, &#place);))
                }
            },
        }
    }

    fn write_collection(&mut self, part: Part, place: &TokenStream, writes: Writes) -> Writes {
        let (open, close) = if part.holder == Holder::Vec { ("[", b']') } else { ("{", b'}') };
        self.write_part(part, "", place, Items::new(writes, open)).close(close)
    }

    fn write_struct(&mut self, object: &Object, slots: &[Slot], writes: Writes) -> Writes {
        let mut items = Items::new(writes, "{");
        for (member, slot) in slots.iter().enumerate() {
            let field = object.fields.get(member);
            let is_written =
                field.is_some_and(|it| it.presence != jsonm_parse::pattern::Presence::Forbidden);
            if is_written || slot.part.holder != Holder::Nothing {
                let (key, name) = (
                    field.map(|it| syntax::json_string(&it.key) + ":").unwrap_or_default(),
                    ident::token(&slot.name),
                );
                items = self.write_part(slot.part, &key, &quote!(self.#name), items);
            }
        }
        items.close(b'}')
    }

    /// Adds the items that `place` holds of `part`, each after `key`.
    fn write_part(&mut self, part: Part, key: &str, place: &TokenStream, items: Items) -> Items {
        let item = quote!((*item));
        match part.holder {
            Holder::Nothing => match self.types.literal(part.edge.to) {
                Some(literal) => items.certain(|writes| writes.text(key).text(&json(literal))),
                None => items,
            },
            Holder::One => items.certain(|writes| self.write(part.edge, place, writes.text(key))),
            Holder::Option => items.uncertain(quote!(if let Some(item) = &#place), |writes| {
                self.write(part.edge, &item, writes.text(key))
            }),
            Holder::Vec => items.uncertain(quote!(for item in &#place), |writes| {
                self.write(part.edge, &item, writes)
            }),
            Holder::Map(_) => items.uncertain(quote!(for (key, item) in &#place), |writes| {
                self.write(
                    part.edge,
                    &item,
                    writes.code(quote!(rt::write::string(out, key);)).text(":"),
                )
            }),
        }
    }
}
