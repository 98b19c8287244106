// Lists, rows, matrices and several cases.

// Forgets that the best segment may be negative.
Add max_segment("max-segment", {"5\n-1 3 -2 5 -4\n", "3\n2 -7 4\n"},
    [] { print({MANY}), print(any_list(MANY, -BILLION, -1)); },
    [](bool wrong) {
        ll best = wrong ? 0 : -BILLION, sum = 0;
        for (ll a : numbers(number(1, MANY), -BILLION, BILLION)) sum = max(sum + a, a), best = max(best, sum);
        print({best});
    });

// Sums in 32 bits.
Add total("total", {"4\n3 18 4 25\n", "3\n120 7 31\n"},
    [] { print({100000}), print(any_list(100000, 1, BILLION)); },
    [](bool wrong) {
        List a = numbers(number(1, MANY), 1, BILLION);
        ll sum = accumulate(a.begin(), a.end(), 0LL);
        print({wrong ? (int)sum : sum});
    });

// Lets equal values extend an increasing subsequence.
Add increasing("increasing", {"6\n17 3 25 31 6 42\n", "3\n90 51 14\n"},
    [] { print({MANY}), print(any_list(MANY, 1, 5000)); },
    [](bool wrong) {
        List ends;
        for (ll a : numbers(number(1, MANY), 1, BILLION)) {
            auto at = wrong ? upper_bound(ends.begin(), ends.end(), a) : lower_bound(ends.begin(), ends.end(), a);
            if (at == ends.end()) ends.push_back(a); else *at = a;
        }
        print({(ll)ends.size()});
    });

// Skips the last window.
Add window("window", {"5 2\n4 19 7 1 3\n", "6 3\n20 8 15 2 1 1\n", "4 1\n2 9 5 3\n"},
    [] {
        List a = any_list(MANY, 1, 1000);
        a.back() = BILLION;
        print({MANY, 777}), print(a);
    },
    [](bool wrong) {
        ll n = first(1, MANY), k = number(1, n), sum = 0, best = 0;
        List a = numbers(n, 1, BILLION);
        for (ll i = 0; i < n - wrong; i++) sum += a[i] - (i >= k ? a[i - k] : 0), best = max(best, sum);
        print({best});
    });

// Takes the order of a permutation for its longest cycle.
Add cycle_order("cycle-order", {"4\n2 3 4 1\n", "6\n2 1 4 5 6 3\n", "3\n1 3 2\n"},
    [] { print({100000}), print(any_order(100000)); },
    [](bool wrong) {
        ll n = number(1, MANY);
        List p = numbers(n, 1, n), seen(n);
        require((ll)set<ll>(p.begin(), p.end()).size() == n);
        unsigned long long order = 1;
        for (ll i = 0; i < n; i++) {
            unsigned long long len = 0;
            for (ll at = i; !seen[at]; at = p[at] - 1) seen[at] = 1, len++;
            if (len) order = wrong ? max(order, len) : lcm(order, len);
        }
        cout << order << '\n';
    });

// Looks only at the neighbour on the right.
Add nearest("nearest", {"4 10\n1 4 11 20\n", "5 26\n3 8 15 27 40\n", "3 6\n2 7 13\n"},
    [] {
        List x;
        for (ll i = 1; i <= 100000; i++) x.push_back(i * 1000 + any(0, 9));
        print({100000, 77777010}), print(x);
    },
    [](bool wrong) {
        ll n = first(1, MANY), goal = number(1, BILLION);
        List x = numbers(n, 1, BILLION);
        require(adjacent_find(x.begin(), x.end(), greater_equal<ll>()) == x.end());
        ll at = min<ll>(lower_bound(x.begin(), x.end(), goal) - x.begin(), n - 1), best = abs(x[at] - goal);
        print({at && !wrong ? min(best, abs(goal - x[at - 1])) : best});
    });

// Chooses intervals by their starts.
Add meetings("meetings", {"3\n1 3\n4 7\n5 9\n", "4\n6 10\n2 4\n11 15\n3 8\n"},
    [] {
        print({80000});
        for (ll start : any_list(80000, 1, 1000000)) print({start, start + any(1, 500)});
    },
    [](bool wrong) {
        vector<pair<ll, ll>> all(number(1, MANY));
        for (auto &[start, end] : all) start = first(1, BILLION), end = number(start + 1, BILLION);
        sort(all.begin(), all.end(), [&](auto a, auto b) { return wrong ? a < b : a.second < b.second; });
        ll free = 0, count = 0;
        for (auto [start, end] : all) if (start >= free) free = end, count++;
        print({count});
    });

// Packs by value for weight.
Add knapsack("knapsack", {"3 8\n3 30\n4 20\n5 60\n", "2 10\n6 5\n4 9\n"},
    [] {
        print({100, 9973});
        for (int i = 0; i < 100; i++) print({any(100, 900), any(1, BILLION)});
    },
    [](bool wrong) {
        vector<pair<ll, ll>> items(first(1, 100));
        ll room = number(1, 100000), taken = 0;
        for (auto &[weight, value] : items) weight = first(1, room), value = number(1, BILLION);
        List best(room + 1);
        for (auto [weight, value] : items)
            for (ll w = room; w >= weight; w--) best[w] = max(best[w], best[w - weight] + value);
        stable_sort(items.begin(), items.end(), [](auto a, auto b) { return a.second * b.first > b.second * a.first; });
        ll left = room;
        for (auto [weight, value] : items) if (weight <= left) left -= weight, taken += value;
        print({wrong ? taken : best[room]});
    });

// Does not clear its counts between cases.
Add most_frequent("most-frequent", {"3\n4\n1 1 2 1\n2\n5 7\n5\n30 4 4 9 12\n"},
    [] {
        print({5000});
        for (ll i = 0; i < 5000; i++) print({3}), print({3 * i + 1, 3 * i + 2, i == 3456 ? 302 : 3 * i + 3});
    },
    [](bool wrong) {
        map<ll, ll> counts;
        for (ll cases = number(1, 10000); cases--;) {
            if (!wrong) counts.clear();
            ll best = 0;
            for (ll a : numbers(number(1, MANY), 1, BILLION)) best = max(best, ++counts[a]);
            print({best});
        }
    });

// Rounds a negative quotient towards zero.
Add floors("floors", {"4\n7 2\n-8 4\n15 5\n0 3\n"},
    [] {
        print({50000});
        for (int i = 0; i < 50000; i++) print({i == 31415 ? -1000001 : any(0, BILLION), any(2, 1000)});
    },
    [](bool wrong) {
        for (ll cases = number(1, MANY); cases--;) {
            ll a = first(-BILLION, BILLION), b = number(1, BILLION);
            print({a / b - (!wrong && a % b < 0)});
        }
    });

// Takes the upper median. A zero ends the cases.
Add medians("medians", {"3\n5 1 9\n1\n4\n5\n2 8 8 3 1\n4\n6 2 6 7\n0\n"},
    [] {
        for (int i = 0; i < 200; i++) print({i == 150 ? 500 : 501}), print(any_list(i == 150 ? 500 : 501, 1, BILLION));
        print({0});
    },
    [](bool wrong) {
        while (ll n = number(0, 1000)) {
            List a = numbers(n, 1, BILLION);
            sort(a.begin(), a.end());
            print({a[(n - !wrong) / 2]});
        }
    });

// Forgets that the second may be the larger. The cases end with the file.
Add differences("differences", {"10 7\n71 29\n5 5\n300 12\n"},
    [] { for (int i = 0; i < 40000; i++) print({any(1000, BILLION), i == 27182 ? BILLION : any(1, 1000)}); },
    [](bool wrong) {
        while ((is_strict ? cin : cin >> ws).peek() != EOF) {
            ll a = first(0, BILLION), b = number(0, BILLION);
            print({wrong ? a - b : abs(a - b)});
        }
    });

// Counts a person twice who is twice in one row. Each row starts with its own count.
Add in_every_group("in-every-group", {"3 5\n2 1 3\n3 1 2 3\n1 3\n", "2 4\n4 2 3 4 1\n3 4 4 2\n", "2 6\n1 6\n2 5 1\n"},
    [] {
        print({300, 400});
        for (int i = 0; i < 300; i++) cout << "500 ", print(any_list(500, 1, 400));
    },
    [](bool wrong) {
        ll groups = first(1, 1000), people = number(1, 1000);
        List counts(people + 1);
        for (ll group = 0; group < groups; group++) {
            List row = numbers(first(1, 1000), 1, people);
            sort(row.begin(), row.end());
            if (!wrong) row.erase(unique(row.begin(), row.end()), row.end());
            for (ll person : row) counts[person]++;
        }
        print({count_if(counts.begin(), counts.end(), [&](ll count) { return count >= groups; })});
    });

// Walks to the better neighbour.
Add best_path("best-path", {"2 3\n1 5 2\n3 1 4\n", "3 2\n2 1\n7 1\n6 9\n"},
    [] {
        print({400, 500});
        for (int i = 0; i < 400; i++) print(any_list(500, 1, 1000));
    },
    [](bool wrong) {
        ll height = first(1, 1000), width = number(1, 1000);
        vector<List> a, best(height + 1, List(width + 1));
        for (ll y = 0; y < height; y++) a.push_back(numbers(width, 1, 1000));
        for (ll y = height; y--;)
            for (ll x = width; x--;) {
                bool goes_down = x + 1 == width || (y + 1 < height && (wrong ? a[y + 1][x] > a[y][x + 1] : best[y + 1][x] > best[y][x + 1]));
                best[y][x] = a[y][x] + (goes_down ? best[y + 1][x] : best[y][x + 1]);
            }
        print({best[0][0]});
    });

// Cuts off the cents where it should round them.
Add prices("prices", {"3\n1.50\n2.25\n10.00\n", "2\n0.75\n3.10\n"},
    [] {
        print({100000});
        for (int i = 0; i < 100000; i++) cout << any(0, 99) << '.' << any(10, 99) << '\n';
    },
    [](bool wrong) {
        ll cents = 0;
        for (ll n = number(1, MANY); n--;) {
            string price = text(4, 6, "0123456789.");
            require(price.find('.') == price.size() - 3);
            cents += (ll)(stod(price) * 100 + (wrong ? 0 : 0.5));
        }
        print({cents});
    });

// Pairs neighbours as they stand, and not in sorted order. There are 2n values.
Add pairs("pairs", {"2\n1 3 6 9\n", "3\n12 10 4 2 25 30\n"},
    [] { print({50000}), print(any_list(100000, 1, BILLION)); },
    [](bool wrong) {
        List a = numbers(2 * number(1, MANY), 1, BILLION);
        if (!wrong) sort(a.begin(), a.end());
        ll sum = 0;
        for (size_t i = 0; i < a.size(); i += 2) sum += min(a[i], a[i + 1]);
        print({sum});
    });
