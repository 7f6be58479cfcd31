//! Makes a call on a freed object throw a clear error.
//!
//! wasm-bindgen sets the pointer of a freed object to 0, and throws from inside wasm when it is
//! used. Such a throw never gives its stack space back, so a few thousand of them break all later
//! calls. Here `free` replaces the pointer by a getter that throws, before wasm is entered.

use js_sys::{Function, Object, Proxy, Reflect};
use wasm_bindgen::prelude::*;

use super::error::CodedError;

/// The property in which wasm-bindgen keeps an object's address.
const POINTER: &str = "__wbg_ptr";

type Outcome = Result<(), JsValue>;

/// Guards each exported class. Its prototype is reached by an expression in the generated module.
macro_rules! guard_classes {
    ($($name:literal: $prototype:literal),* $(,)?) => {$({
        #[wasm_bindgen]
        extern "C" {
            #[wasm_bindgen(thread_local_v2, js_name = $prototype)]
            static PROTOTYPE: Object;
        }
        PROTOTYPE.with(|prototype| guard($name, prototype))?;
    })*};
}

pub fn guard_all_classes() -> Outcome {
    guard_classes!(
        "Table": "Table.prototype",
        "Dataset": "Dataset.prototype",
        "Clusterer": "Clusterer.prototype",
        "ClusterModel": "ClusterModel.prototype",
        "_SmallProblem": "_SmallProblem.prototype",
    );
    Ok(())
}

fn guard(class: &'static str, prototype: &Object) -> Outcome {
    let throw = move || -> Outcome { Err(CodedError::freed(class).into()) };
    let throwing_pointer =
        object_with("get", &Closure::<dyn Fn() -> Outcome>::new(throw).into_js_value())?;
    // A closure is not given `this`, but a proxy's trap is.
    let trap = move |free: Function, this: Object| -> Outcome {
        if Reflect::get(&this, &POINTER.into()).is_err() {
            return Ok(());
        }
        let outcome = free.call0(&this);
        Reflect::define_property(&this, &POINTER.into(), &throwing_pointer)?;
        outcome.map(drop)
    };
    let handler = object_with(
        "apply",
        &Closure::<dyn Fn(Function, Object) -> Outcome>::new(trap).into_js_value(),
    )?;
    let free = Proxy::new(&Reflect::get(prototype, &"free".into())?, &handler);
    Reflect::set(prototype, &"free".into(), &free)?;
    let symbols = Reflect::get(&js_sys::global(), &"Symbol".into())?;
    let dispose = Reflect::get(&symbols, &"dispose".into())?;
    if dispose.is_symbol() {
        Reflect::set(prototype, &dispose, &free)?;
    }
    Ok(())
}

fn object_with(name: &str, value: &JsValue) -> Result<Object, JsValue> {
    let object = Object::new();
    Reflect::set(&object, &name.into(), value).map(|_| object)
}
