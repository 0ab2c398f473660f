//! How a type is spelled, and how a value of it is put together or taken apart.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::{
        Registry,
        app::App,
        namespace::{Home, Namespace},
        syntax::tuple,
    },
    ident,
    plan::{
        Plan,
        types::{Conversion, Edge, Form, Holder, MapKind, Part, Type, TypeId, Variant},
    },
};

/// Spells types in one module. A type of the application's gets its alias when it is first spelled.
pub(in crate::emit) struct Speller<'a> {
    pub plan: &'a Plan<'a>,
    pub namespace: &'a Namespace,
    pub app: &'a mut App,
}

impl<'a> Speller<'a> {
    /// For a section of `_jsonm`.
    pub fn private(Registry { plan, printed, .. }: &'a mut Registry<'_>) -> Self {
        Self { plan, namespace: &printed.namespace, app: &mut printed.app }
    }

    /// The type, borrowing for `'a`.
    pub fn path(&mut self, id: TypeId) -> TokenStream {
        let lifetime = lifetime(&self.plan.types[id]);
        let name = name_in(self.plan, id, &self.namespace.home);
        name.map_or_else(|| self.structure(id), |name| quote!(#name #lifetime))
    }

    /// What the type is made of, whatever its name.
    pub fn structure(&mut self, id: TypeId) -> TokenStream {
        let form = &self.plan.types[id].form;
        match form {
            Form::Bool => quote!(bool),
            Form::Integer { rust, .. } => {
                let rust = ident::token(rust);
                quote!(#rust)
            }
            Form::Float { .. } => quote!(f64),
            Form::Text => self.string(),
            Form::Value => self.namespace.foreign("Value"),
            Form::Raw => self.raw("Raw"),
            Form::Foreign(foreign) => {
                let alias = self.app.alias(foreign, self.plan.program.origin(foreign.node));
                let alias = match self.namespace.home {
                    Home::App => quote!(#alias),
                    Home::Public(_) | Home::Private => self.namespace.private(quote!(app::#alias)),
                };
                let Conversion::Collection { item, has_keys, .. } = foreign.conversion else {
                    return alias;
                };
                let (key, item) = (has_keys.then(|| self.string()).into_iter(), self.edge(item));
                quote!(#alias<#(#key,)* #item>)
            }
            Form::Tuple(..) | Form::Literal(_) => {
                tuple(form.stored().into_iter().map(|it| self.part(it)).collect())
            }
            Form::Same(_) | Form::Nullable(_) | Form::List(..) | Form::Map(..) => {
                self.part(form.stored()[0])
            }
            Form::Struct(..) | Form::Words(_) | Form::Enum(..) => self.path(id),
        }
    }

    pub fn part(&mut self, part: Part) -> TokenStream {
        let inner = self.edge(part.edge);
        let key = matches!(part.holder, Holder::Map(MapKind::Pairs | MapKind::Sorted));
        let key = key.then(|| self.string());
        let (holder, arguments) = match part.holder {
            Holder::Nothing | Holder::One => return inner,
            Holder::Map(MapKind::Raw) => return self.raw("RawMembers"),
            Holder::Option => ("Option", inner),
            Holder::Vec => ("Vec", inner),
            Holder::Map(MapKind::Pairs) => ("Vec", quote!((#key, #inner))),
            Holder::Map(MapKind::Sorted) => ("BTreeMap", quote!(#key, #inner)),
        };
        let holder = self.namespace.foreign(holder);
        quote!(#holder<#arguments>)
    }

    fn edge(&mut self, edge: Edge) -> TokenStream {
        let (inner, boxed) = (self.path(edge.to), self.namespace.foreign("Box"));
        if edge.is_boxed { quote!(#boxed<#inner>) } else { inner }
    }

    fn string(&self) -> TokenStream {
        if self.plan.options.owned {
            return self.namespace.foreign("String");
        }
        let cow = self.namespace.foreign("Cow");
        quote!(#cow<'a, str>)
    }

    fn raw(&self, name: &'static str) -> TokenStream {
        let name = self.namespace.foreign(name);
        if self.plan.options.owned { quote!(#name<'static>) } else { quote!(#name<'a>) }
    }
}

/// The path from `home` to a type that has a name, without its lifetime.
pub(in crate::emit) fn name_in(plan: &Plan<'_>, id: TypeId, home: &Home) -> Option<TokenStream> {
    let name = plan.types.name(id)?;
    let (ident, target) = (ident::token(&name.ident), &plan.paths[&name.file][..]);
    let (start, rest) = match home {
        Home::Private => (quote!(types::), target),
        Home::App => (quote!(super::types::), target),
        Home::Public(here) => {
            let shared = here.iter().zip(target).take_while(|(a, b)| a == b).count();
            (here[shared..].iter().map(|_| quote!(super::)).collect(), &target[shared..])
        }
    };
    let rest = rest.iter().map(|module| ident::token(module));
    Some(quote!(#start #(#rest::)* #ident))
}

/// The same from a section of `_jsonm`.
pub(in crate::emit) fn name(plan: &Plan<'_>, id: TypeId) -> Option<TokenStream> {
    name_in(plan, id, &Home::Private)
}

/// `<'a>`, if the type borrows.
pub(super) fn lifetime(ty: &Type) -> Option<TokenStream> {
    ty.borrows.then(|| quote!(<'a>))
}

/// A value of a struct, a tuple, a list or a map, from a value for each part that it stores.
/// That of a tuple struct around one of the last two is still to be wrapped.
pub(in crate::emit) fn assembled(
    plan: &Plan<'_>,
    id: TypeId,
    values: Vec<TokenStream>,
) -> TokenStream {
    let (ty, name) = (&plan.types[id], name(plan, id));
    match &ty.form {
        Form::Struct(_, slots) => {
            let stored = slots.iter().filter(|slot| slot.part.is_stored());
            let fields = stored.zip(values).map(|(slot, value)| {
                let field = ident::token(&slot.name);
                if field == value.to_string() { value } else { quote!(#field: #value) }
            });
            quote!(#name { #(#fields),* })
        }
        Form::Tuple(..) if ty.is_tuple_struct => quote!(#name(#(#values),*)),
        Form::Tuple(..) => tuple(values),
        _ => quote!(#(#values)*),
    }
}

/// The name of `variant`, with `field` after it if it has one.
pub(super) fn variant(variant: &Variant, field: TokenStream) -> TokenStream {
    let name = ident::token(&variant.name);
    if variant.part.is_stored() { quote!(#name(#field)) } else { quote!(#name) }
}
