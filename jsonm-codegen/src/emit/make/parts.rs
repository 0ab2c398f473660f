//! Where the parts of a struct, a tuple, a list or a map wait until all have been made.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::{
    emit::{
        Making, Registry, Side, syntax,
        types::{defaults::Defaults, spell},
    },
    ident::{self, Scope},
    plan::{
        Plan,
        strategy::Storage,
        types::{Holder, MapKind, Part, TypeId},
    },
};

/// The variables that makers use themselves.
const RESERVED: [&str; 13] = [
    "r", "c", "object", "list", "member", "members", "key", "value", "runs", "dealt", "expected",
    "start", "parts",
];

pub(super) struct Parts<'a, 'p> {
    pub plan: &'a Plan<'a>,
    pub registry: &'a mut Registry<'p>,
    pub side: Side,
    pub id: TypeId,
    storage: Storage,
    scope: Scope,
    stored: Vec<Stored>,
    /// The statements that put defaults where nothing was read.
    defaults: TokenStream,
}

struct Stored {
    name: Ident,
    initial: TokenStream,
    /// Whether it is in an `Option` only until it is filled.
    is_pending: bool,
    /// Whether its type has a `Default` that costs nothing.
    has_default: bool,
    /// What turns it into its field.
    finishing: Option<TokenStream>,
}

/// What to do at a value of a part.
pub(super) enum Action {
    Statement(TokenStream),
    /// An expression of type `Step`.
    Step(TokenStream),
}

impl Action {
    pub fn statement(&self) -> TokenStream {
        match self {
            Self::Statement(statement) => statement.clone(),
            Self::Step(step) => quote!(#step?;),
        }
    }

    pub fn step(&self) -> TokenStream {
        match self {
            Self::Statement(statement) => quote!({ #statement Ok(()) }),
            Self::Step(step) => step.clone(),
        }
    }
}

impl<'a, 'p> Parts<'a, 'p> {
    pub fn new(plan: &'a Plan<'a>, registry: &'a mut Registry<'p>, side: Side, id: TypeId) -> Self {
        let storage = side.either(plan.strategy[id].text_storage, plan.strategy[id].value_storage);
        let mut scope = Scope::default();
        RESERVED.iter().for_each(|name| drop(scope.claim(name)));
        Self { plan, registry, side, id, storage, scope, stored: Vec::new(), defaults: quote!() }
    }

    /// Makes room for `part`. At a value of a map, the variable `key` must hold its key.
    pub fn add(&mut self, name: &str, part: Part, default: Option<&str>) -> Action {
        let Self { plan, side, storage, .. } = *self;
        if !part.is_stored() {
            let check = plan.types[part.edge.to].check;
            return match side {
                Side::Text => Action::Step(side.call(self.registry.test(side, check))),
                Side::Value => Action::Statement(quote!()),
            };
        }
        let name = ident::token(&self.scope.claim(name));
        let index = syntax::number(self.stored.len());
        let place = if storage == Storage::Boxed { quote!(parts.#index) } else { quote!(#name) };
        let (maker, is_in_box) = self.registry.edge_maker(side, part.edge, Making::Checked);
        let is_direct = matches!(storage, Storage::Loose | Storage::Apart) && !is_in_box;
        let has_default = plan.types.has_placeholder(part.edge);
        let has_placeholder = is_direct && default.is_none() && has_default;
        let initial = match part.holder {
            Holder::One if has_placeholder => quote!(Default::default()),
            Holder::Nothing | Holder::One | Holder::Option => quote!(None),
            Holder::Vec | Holder::Map(MapKind::Pairs) => quote!(Vec::new()),
            Holder::Map(MapKind::Sorted) => quote!(BTreeMap::new()),
            Holder::Map(MapKind::Raw) => quote!(RawMembers::new()),
        };
        let is_copied = part.holder == Holder::Map(MapKind::Raw) && plan.options.owned;
        let finishing = is_copied.then(|| quote!(.into_owned()));
        let is_pending = part.holder == Holder::One && !has_placeholder;
        self.stored.push(Stored { name, initial, is_pending, has_default, finishing });
        if let Some(json) = default {
            let mut defaults = Defaults { registry: self.registry, side: Some(side) };
            let default = defaults.value(part.edge, json);
            self.defaults.extend(quote!(if #place.is_none() { #place = Some(#default); }));
        }

        let (call, make_room) = (side.call(maker.clone()), side.step("make_room", quote!(&#place)));
        Action::Statement(match part.holder {
            Holder::One if has_placeholder => quote!(#place = #call?;),
            Holder::One | Holder::Option if is_direct => quote!(#place = Some(#call?);),
            Holder::Vec if is_direct => quote!(#make_room?; #place.push(#call?);),
            Holder::Map(MapKind::Sorted) if is_direct => {
                quote!(#make_room?; #place.insert(key.into(), #call?);)
            }
            holder => {
                let step = if is_in_box { "put_unboxed" } else { "put" };
                let key = if matches!(holder, Holder::Map(_)) { quote!(key) } else { quote!(()) };
                return Action::Step(side.step(step, quote!(&mut #place, #key, #maker)));
            }
        })
    }

    /// The body of the maker. It runs the statements `walk`, and then `close`, which is a `Step`.
    pub fn finish(self, walk: TokenStream, close: Option<TokenStream>) -> TokenStream {
        let Self { side, stored, defaults, .. } = &self;
        let filling = match (self.storage, close) {
            (Storage::Apart, close) => {
                let close = close.unwrap_or(quote!(Ok(())));
                quote!(rt::apart(#side, |#side| { #walk #close })?;)
            }
            (_, Some(close)) => quote!(#walk #close?;),
            (_, None) => walk,
        };
        let (names, initials) =
            (stored.iter().map(|it| &it.name), stored.iter().map(|it| &it.initial));
        if self.storage == Storage::Boxed {
            let (initial, whole) = (syntax::tuple(initials.cloned().collect()), self.out_of_box());
            return quote!(let mut parts = rt::on_heap(|| #initial); #filling #defaults rt::finish(parts, |parts| { #whole }));
        }
        let pending: Vec<_> = stored.iter().filter(|it| it.is_pending).map(|it| &it.name).collect();
        let unwrapping = (!pending.is_empty()).then(
            || quote!(let (#(Some(#pending),)*) = (#(#pending,)*) else { return #side.stop() };),
        );
        let values = stored.iter().map(|Stored { name, finishing, .. }| quote!(#name #finishing));
        let whole = spell::assembled(self.plan, self.id, values.collect());
        quote!(#(let mut #names = #initials;)* #filling #defaults #unwrapping Ok(#whole))
    }

    /// A block's contents that move the parts out of the tuple `parts`, and give `Some` whole.
    ///
    /// The walk has made sure of every required part. A way out for each would still cost rustc
    /// time with the square of their number, so there is at most one.
    fn out_of_box(&self) -> TokenStream {
        let (mut names, mut taken, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for (stored, index) in self.stored.iter().zip((0..).map(syntax::number)) {
            let Stored { name, is_pending, has_default, finishing, .. } = stored;
            values.push(match (is_pending, has_default) {
                (false, _) => quote!(::std::mem::take(&mut parts.#index) #finishing),
                (true, true) => quote!(parts.#index.take().unwrap_or_default()),
                (true, false) => {
                    names.push(name);
                    taken.push(quote!(parts.#index.take()));
                    quote!(#name)
                }
            });
        }
        let unwrapping = (!names.is_empty())
            .then(|| quote!(let (#(Some(#names),)*) = (#(#taken,)*) else { return None };));
        let whole = spell::assembled(self.plan, self.id, values);
        quote!(#unwrapping Some(#whole))
    }
}
