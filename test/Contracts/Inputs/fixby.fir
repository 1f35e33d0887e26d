(\(fixBy : forall (F :: * => *). ((forall Q. F Q -> Q) -> forall Q. F Q -> Q) -> (forall Q. F Q -> F Q) -> forall Q. F Q -> Q) (n : integer).
   (\r : forall Q. ((integer -> integer) -> Q) -> Q.
      (\fib : integer -> integer. fib n) (r {integer -> integer} (\fib : integer -> integer. fib)))
     (fixBy {\Q. (integer -> integer) -> Q}
        (\r : forall Q. ((integer -> integer) -> Q) -> Q. /\Q. \k : (integer -> integer) -> Q.
           k (\x : integer. r {integer} (\fib : integer -> integer. fib x)))
        (/\Q. \(k : (integer -> integer) -> Q) (fib : integer -> integer).
           k
             (\k : integer.
                case {integer} (lessThanInteger k 2)
                  [addInteger (fib (subtractInteger k 1)) (fib (subtractInteger k 2)),
                   k]))))
  (/\(F :: * => *). \by : (forall Q. F Q -> Q) -> forall Q. F Q -> Q.
     (/\A B. \f : (A -> B) -> A -> B.
        (\s : ifix (\(w :: (* => *) => *) (f :: * => *). f (w (\o. o) -> A -> B)) (\o. o).
           (unwrap s) s)
          (wrap (\(w :: (* => *) => *) (f :: * => *). f (w (\o. o) -> A -> B)) (\o. o)
             (\s : ifix (\(w :: (* => *) => *) (f :: * => *). f (w (\o. o) -> A -> B)) (\o. o).
                f (\a : A. (unwrap s) s a))))
       {forall Q. F Q -> F Q}
       {forall Q. F Q -> Q}
       (\(r : (forall Q. F Q -> F Q) -> forall Q. F Q -> Q) (f : forall Q. F Q -> F Q).
          by (/\Q. \k : F Q. r f {Q} (f {Q} k))))
