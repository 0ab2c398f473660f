//! `ToJson` for generated structs and enums.

use std::mem;

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    convert,
    entries::{Entry, entries},
    spell,
};
use crate::{
    emit::{app::App, print, syntax},
    plan::{
        Plan,
        types::{Conversion, Edge, Form, Holder, Literal, Part, TypeId},
    },
};

/// The body of `write_json`, where `place` stands for the structure of `id`.
pub(super) fn body(plan: &Plan<'_>, app: &mut App, id: TypeId, place: &TokenStream) -> TokenStream {
    let (statements, text) = Default::default();
    Writer { plan, app, statements, text }.block(|it| it.structure(id, place))
}

/// Gathers statements that write to `out`. Constant text in a row becomes one of them.
struct Writer<'a> {
    plan: &'a Plan<'a>,
    app: &'a mut App,
    statements: TokenStream,
    text: String,
}

impl Writer<'_> {
    /// Adds the statement for the text so far, and then `code`.
    fn code(&mut self, code: TokenStream) {
        let text = mem::take(&mut self.text);
        if let &[byte] = text.as_bytes() {
            let byte = proc_macro2::Literal::byte_character(byte);
            self.statements.extend(quote!(out.push(#byte);));
        } else if !text.is_empty() {
            let bytes = syntax::bytes(&text);
            self.statements.extend(quote!(out.extend_from_slice(#bytes);));
        }
        self.statements.extend(code);
    }

    /// The statements that `write` adds, apart from those so far.
    fn block(&mut self, write: impl FnOnce(&mut Self)) -> TokenStream {
        self.code(quote!());
        let earlier = mem::take(&mut self.statements);
        write(self);
        self.code(quote!());
        mem::replace(&mut self.statements, earlier)
    }

    /// Adds the writing of `place`, an expression that stands for a value of `edge`.
    fn edge(&mut self, edge: Edge, place: &TokenStream) {
        match self.plan.types[edge.to].is_nominal() {
            true => self.code(quote!(#place.write_json(out);)),
            false if edge.is_boxed => self.structure(edge.to, &quote!((*#place))),
            false => self.structure(edge.to, place),
        }
    }

    /// The same, where a part that is not stored is its literal.
    fn part(&mut self, part: Part, place: &TokenStream) {
        match self.plan.types.literal(part.edge.to).filter(|_| !part.is_stored()) {
            Some(literal) => self.text += &json(literal),
            None => self.edge(part.edge, place),
        }
    }

    fn structure(&mut self, id: TypeId, place: &TokenStream) {
        let form = &self.plan.types[id].form;
        let code = match form {
            Form::Literal(literal) => return self.text.push_str(&json(literal)),
            Form::Same(edge) => return self.edge(*edge, place),
            Form::List(..) | Form::Map(..) | Form::Tuple(..) | Form::Struct(..) => {
                return self.container(form, place);
            }
            Form::Bool | Form::Integer { .. } | Form::Value | Form::Raw => {
                quote!(#place.write_json(out);)
            }
            Form::Float { keeps_fraction: true, .. } => quote!(rt::write::float(out, #place);),
            Form::Float { keeps_fraction: false, .. } => quote!(rt::write::number(out, #place);),
            Form::Text => quote!(rt::write::string(out, &#place);),
            Form::Nullable(edge) => {
                let item = self.block(|it| it.edge(*edge, &quote!((*item))));
                quote!(match &#place { Some(item) => { #item } None => out.extend_from_slice(b"null") })
            }
            Form::Words(words) => {
                let texts = words.iter().map(|it| syntax::bytes(&syntax::json_string(&it.text)));
                quote!(const TEXTS: &[&[u8]] = &[#(#texts),*]; out.extend_from_slice(TEXTS[*self as usize]);)
            }
            Form::Enum(variants) => {
                let patterns = variants.iter().map(|it| spell::variant(it, quote!(item)));
                let parts = variants.iter().map(|variant| variant.part);
                let bodies = parts.map(|part| self.block(|it| it.part(part, &quote!((*item)))));
                quote!(match self { #(Self::#patterns => { #bodies })* })
            }
            Form::Foreign(foreign) => match foreign.conversion {
                Conversion::Collection { .. } => {
                    let origin = print::origin(self.plan.program.origin(foreign.node));
                    let all = self.block(|it| it.container(form, place));
                    quote!(#origin { #all })
                }
                Conversion::Module(_, json) => {
                    let function = convert::write(self.plan, self.app, id, foreign);
                    let json = self.block(|it| it.edge(json, &quote!(json)));
                    quote!({ let json = #function(&#place); #json })
                }
                Conversion::Number { .. } | Conversion::Serde => {
                    let function = convert::write(self.plan, self.app, id, foreign);
                    quote!(#function(out, &#place);)
                }
            },
        };
        self.code(code);
    }

    /// Until an entry has been written that is always there, it is not known which is the first, so
    /// each is followed by a comma. After that, each follows one.
    fn container(&mut self, form: &Form, place: &TokenStream) {
        let (types, (mut entries, is_object)) = (&self.plan.types, entries(form, place));
        entries.retain(|it| it.part.is_stored() || types.literal(it.part.edge.to).is_some());
        let ([open, close], mut has_certain) = (if is_object { *b"{}" } else { *b"[]" }, false);
        self.text.push(open.into());
        for entry in entries {
            let (head, value) = entry.head_and_value();
            if head.is_none() {
                self.entry(&entry, &value, [if has_certain { "," } else { "" }, ""]);
                has_certain = true;
            } else {
                let commas = if has_certain { [",", ""] } else { ["", ","] };
                let body = self.block(|it| it.entry(&entry, &value, commas));
                self.code(quote!(#head { #body }));
            }
        }
        if has_certain {
            return self.text.push(close.into());
        }
        let close = proc_macro2::Literal::byte_character(close);
        self.code(quote!(rt::write::close(out, #close);));
    }

    fn entry(&mut self, entry: &Entry<'_>, value: &TokenStream, [before, after]: [&str; 2]) {
        self.text += before;
        if let Holder::Map(_) = entry.part.holder {
            self.code(quote!(rt::write::string(out, key);));
            self.text += ":";
        } else if let Some(key) = entry.key {
            self.text += &(syntax::json_string(key) + ":");
        }
        self.part(entry.part, value);
        self.text += after;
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
