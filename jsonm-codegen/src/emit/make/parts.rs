//! Where the parts of a struct, a tuple, a list or a map wait until all have been made.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::{
    emit::{
        emitter::{Emitter, Side},
        syntax,
        types::tuple,
    },
    ident::{self, Scope},
    plan::{
        strategy::{Storage, Strategy},
        types::{Holder, MapKind, Part, TypeId},
    },
};

/// The variables that makers use themselves.
const RESERVED: [&str; 13] = [
    "r", "c", "object", "list", "member", "members", "key", "value", "runs", "dealt", "expected",
    "start", "parts",
];

pub(super) struct Parts {
    side: Side,
    id: TypeId,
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

impl Parts {
    pub fn new(side: Side, id: TypeId, strategy: &Strategy) -> Self {
        let storage = match side {
            Side::Text => strategy[id].text_storage,
            Side::Value => strategy[id].value_storage,
        };
        let mut scope = Scope::default();
        RESERVED.iter().for_each(|name| drop(scope.claim(name)));
        Self { side, id, storage, scope, stored: Vec::new(), defaults: TokenStream::new() }
    }

    /// Makes room for `part`. At a value of a map, the variable `key` must hold its key.
    pub fn add(
        &mut self,
        emitter: &mut Emitter<'_>,
        name: &str,
        part: Part,
        default: Option<&str>,
    ) -> Action {
        let (side, types, (state, value)) =
            (self.side, emitter.types, self.side.state_and_argument());
        if part.holder == Holder::Nothing {
            return match side {
                Side::Text => Action::Step(side.call(&emitter.scan(types[part.edge.to].check))),
                Side::Value => Action::Statement(quote!()),
            };
        }
        let (name, index) =
            (ident::token(&self.scope.claim(name)), syntax::number(self.stored.len()));
        let place =
            if self.storage == Storage::Boxed { quote!(parts.#index) } else { quote!(#name) };
        let (maker, is_in_box) = emitter.edge_maker(side, part.edge);
        let is_direct = matches!(self.storage, Storage::Loose | Storage::Apart) && !is_in_box;
        let has_placeholder = is_direct && default.is_none() && types.has_placeholder(part.edge);
        let initial = match part.holder {
            Holder::One if has_placeholder => quote!(Default::default()),
            Holder::Nothing | Holder::One | Holder::Option => quote!(None),
            Holder::Vec | Holder::Map(MapKind::Pairs) => quote!(Vec::new()),
            Holder::Map(MapKind::Sorted) => quote!(BTreeMap::new()),
            Holder::Map(MapKind::Raw) => quote!(RawMembers::new()),
        };
        let finishing = (part.holder == Holder::Map(MapKind::Raw) && emitter.options.owned)
            .then(|| quote!(.into_owned()));
        self.stored.push(Stored {
            name,
            initial,
            is_pending: part.holder == Holder::One && !has_placeholder,
            has_default: types.has_placeholder(part.edge),
            finishing,
        });
        if let Some(json) = default {
            let text = |text| quote!(#state.default_text(#value #text)?);
            let default = emitter.constant(part.edge, json, &text).unwrap_or_else(|| {
                let (read, unbox) =
                    (emitter.edge_maker(Side::Text, part.edge).0, is_in_box.then(|| quote!(*)));
                let json = emitter.default_literal(json);
                quote!(#unbox #state.default(#value #json, #read)?)
            });
            self.defaults.extend(quote!(if #place.is_none() { #place = Some(#default); }));
        }

        let (call, make_room) = (side.call(&maker), quote!(#state.make_room(#value &#place)?;));
        Action::Statement(match part.holder {
            Holder::One if has_placeholder => quote!(#place = #call?;),
            Holder::One | Holder::Option if is_direct => quote!(#place = Some(#call?);),
            Holder::Vec if is_direct => quote!(#make_room #place.push(#call?);),
            Holder::Map(MapKind::Sorted) if is_direct => {
                quote!(#make_room #place.insert(key.into(), #call?);)
            }
            holder => {
                let step = if is_in_box { quote!(put_unboxed) } else { quote!(put) };
                let key = if matches!(holder, Holder::Map(_)) { quote!(key) } else { quote!(()) };
                return Action::Step(quote!(#state.#step(#value &mut #place, #key, #maker)));
            }
        })
    }

    /// The body of the maker. It runs the statements `walk`, and then `close`, which is a `Step`.
    pub fn finish(
        self,
        emitter: &Emitter<'_>,
        walk: &TokenStream,
        close: Option<&TokenStream>,
    ) -> TokenStream {
        let (Self { stored, defaults, .. }, (state, _)) = (&self, self.side.state_and_argument());
        let filling = match (self.storage, close) {
            (Storage::Apart, _) => {
                let close = close.map_or(quote!(Ok(())), Clone::clone);
                quote!(rt::apart(#state, |#state| { #walk #close })?;)
            }
            (_, Some(close)) => quote!(#walk #close?;),
            (_, None) => walk.clone(),
        };
        if self.storage == Storage::Boxed {
            let (initial, whole) = (
                tuple(stored.iter().map(|it| it.initial.clone()).collect()),
                self.out_of_box(emitter),
            );
            return quote!(let mut parts = rt::on_heap(|| #initial); #filling #defaults rt::finish(parts, |parts| { #whole }));
        }
        let declarations =
            stored.iter().map(|Stored { name, initial, .. }| quote!(let mut #name = #initial;));
        let pending: Vec<_> = stored.iter().filter(|it| it.is_pending).map(|it| &it.name).collect();
        let unwrapping = (!pending.is_empty()).then(
            || quote!(let (#(Some(#pending),)*) = (#(#pending,)*) else { return #state.stop() };),
        );
        let whole = emitter.assembled(
            self.id,
            stored.iter().map(|Stored { name, finishing, .. }| quote!(#name #finishing)).collect(),
        );
        quote!(#(#declarations)* #filling #defaults #unwrapping Ok(#whole))
    }

    /// A block's contents that move the parts out of the tuple `parts`, and give `Some` whole.
    ///
    /// The walk has made sure of every required part. A way out for each would still cost rustc
    /// time with the square of their number, so there is at most one.
    fn out_of_box(&self, emitter: &Emitter<'_>) -> TokenStream {
        let (mut names, mut taken, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for (index, Stored { name, is_pending, has_default, finishing, .. }) in
            self.stored.iter().enumerate()
        {
            let index = syntax::number(index);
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
        let whole = emitter.assembled(self.id, values);
        quote!(#unwrapping Some(#whole))
    }
}
