// Queries and commands.

// Answers from prefix sums that an update does not reach.
Add range_sums("range-sums", {"5 4\n3 1 4 1 5\n2 1 3\n2 2 5\n1 5 9\n2 1 4\n", "3 3\n10 20 7\n2 2 2\n1 1 12\n2 2 3\n"},
    [] {
        print({20000, 20000}), print(any_list(20000, 1, BILLION));
        for (ll l : any_list(20000, 1, 19900)) print(any(0, 1) ? List{1, l, any(1, BILLION)} : List{2, l, l + any(0, 100)});
    },
    [](bool wrong) {
        ll n = first(1, MANY), queries = number(1, MANY);
        List a = numbers(n, 1, BILLION), fenwick(n + 1);
        auto add = [&](ll at, ll change) {
            for (; at <= n; at += at & -at) fenwick[at] += change;
        };
        auto sum_of_first = [&](ll count) {
            ll sum = 0;
            for (; count > 0; count -= count & -count) sum += fenwick[count];
            return sum;
        };
        for (ll at = 1; at <= n; at++) add(at, a[at - 1]);
        while (queries--) {
            ll kind = first(1, 2), at = first(1, n);
            if (kind == 2) {
                print({sum_of_first(number(at, n)) - sum_of_first(at - 1)});
            } else if (ll value = number(1, BILLION); !wrong) {
                add(at, value - a[at - 1]);
                a[at - 1] = value;
            }
        }
    });

// Erases every copy of a value. Only what is there is removed.
Add bag("bag", {"6\nadd 5\nadd 12\nsize\nremove 5\nadd 3\nsize\n", "7\nadd 8\nremove 8\nsize\nadd 20\nadd 1\nremove 20\nsize\n"},
    [] {
        print({100000});
        List there;
        for (int i = 0; i < 100000; i++) {
            ll kind = there.empty() ? 0 : any(0, 3);
            if (kind < 2) there.push_back(any(1, 100000)), cout << "add " << there.back() << '\n';
            if (kind == 2) swap(there.back(), there[any(0, there.size() - 1)]), cout << "remove " << there.back() << '\n', there.pop_back();
            if (kind == 3) cout << "size\n";
        }
    },
    [](bool wrong) {
        multiset<ll> bag;
        for (ll queries = number(1, MANY); queries--;) {
            string kind = word((is_strict ? cin : cin >> ws).peek() == 's' ? '\n' : ' ');
            if (kind == "size") {
                print({(ll)bag.size()});
            } else if (ll x = number(1, BILLION); kind == "add") {
                bag.insert(x);
            } else {
                require(kind == "remove" && bag.count(x));
                if (wrong) bag.erase(x); else if (bag.count(x)) bag.erase(bag.find(x));
            }
        }
    });

// Keeps its minimum when that is popped. Nothing is asked of an empty stack.
Add least_on_stack("least-on-stack", {"6\n1 4\n1 9\n3\n2\n1 2\n3\n", "5\n1 15\n3\n1 30\n2\n3\n"},
    [] {
        print({150000});
        for (ll i = 0, size = 0; i < 150000; i++) {
            ll kind = size ? any(1, 3) : 1;
            size += (kind == 1) - (kind == 2), print(kind == 1 ? List{1, any(1, BILLION)} : List{kind});
        }
    },
    [](bool wrong) {
        List least = {2 * BILLION};
        ll ever = least[0];
        for (ll queries = number(1, MANY); queries--;) {
            ll kind = number(1, 3, (is_strict ? cin : cin >> ws).peek() == '1' ? ' ' : '\n');
            require(kind == 1 || least.size() > 1);
            if (kind == 1) least.push_back(min(least.back(), number(1, BILLION))), ever = min(ever, least.back());
            if (kind == 2 && least.size() > 1) least.pop_back();
            if (kind == 3) print({wrong ? ever : least.back()});
        }
    });

// Counts a pair that starts at the range's last letter.
Add pairs_in_range("pairs-in-range", {"8 3\nACACTACG\n3 7\n2 4\n1 8\n", "5 2\nGGACT\n1 2\n3 5\n"},
    [] {
        print({50000, 50000}), cout << any_text(50000, "ACGT") << '\n';
        for (ll l : any_list(50000, 1, 49000)) print({l, l + any(1, 1000)});
    },
    [](bool wrong) {
        ll n = first(2, MANY), queries = number(1, MANY);
        string s = text(n, n, "ACGT");
        List before = {0};
        for (ll i = 0; i < n; i++) before.push_back(before[i] + (s[i] == 'A' && s[i + 1] == 'C'));
        while (queries--) {
            ll l = first(1, n), r = number(l + 1, n);
            print({before[r - !wrong] - before[l - 1]});
        }
    });
