// Texts and grids.

// Misses palindromes of even length.
Add palindrome("palindrome", {"abacaba\n", "contest\n", "level\n"},
    [] { cout << any_text(300000, LOWER) + "abcdefghhgfedcba" + any_text(300000, LOWER) << '\n'; },
    [](bool wrong) {
        string s = text(1, 1000000, LOWER);
        ll n = s.size(), best = 0;
        // Manacher's algorithm: a centre within the palindrome that ends last starts from its mirror image.
        List len(2 * n);
        for (ll centre = 0, last = 0, end = -1; centre < 2 * n; centre += 1 + wrong) {
            ll known = centre < 2 * end ? min(len[2 * last - centre], 2 * end - centre + 1) : 0;
            ll r = (centre + known + 1) / 2, l = centre - r;
            while (l >= 0 && r < n && s[l] == s[r]) l--, r++;
            len[centre] = r - l - 1;
            best = max(best, len[centre]);
            if (r - 1 > end) last = centre, end = r - 1;
        }
        print({best});
    });

// Does not count overlapping occurrences.
Add occurrences("occurrences", {"abcabcab\nabc\n", "mississippi\nss\n", "aaa\nb\n"},
    [] { cout << any_text(500000, "ab") << "\nabaaba\n"; },
    [](bool wrong) {
        string s = text(1, 1000000, LOWER), pattern = text(1, 1000000, LOWER);
        ll count = 0;
        for (size_t at = 0; (at = s.find(pattern, at)) != string::npos; at += wrong ? pattern.size() : 1) count++;
        print({count});
    });

// Forgets the run at the end.
Add longest_run("longest-run", {"3\n5\n01110\n2\n10\n8\n00011010\n"},
    [] {
        print({200});
        for (int i = 0; i < 200; i++) print({2000}), cout << any_text(1970, "01") + string(29, '1') + (i == 123 ? "1\n" : "0\n");
    },
    [](bool wrong) {
        for (ll cases = number(1, 10000); cases--;) {
            ll n = number(1, MANY), best = 1, run = 1;
            string s = text(n, n, "01");
            for (size_t i = 1; i < s.size(); i++) {
                if (s[i] != s[i - 1]) best = max(best, run), run = 0;
                run++;
            }
            print({wrong ? best : max(best, run)});
        }
    });

// Never walks up or left. The start and the goal occur once.
Add maze("maze", {"3 4\nS..#\n.#..\n...G\n", "2 3\nS#G\n.#.\n", "4 2\n.S\n#.\n..\n.G\n"},
    [] {
        print({700, 700});
        for (int y = 0; y < 700; y++) {
            string row = any_text(700, "......#");
            if (y == 100) row[600] = 'S';
            if (y == 650) row[30] = 'G';
            cout << row << '\n';
        }
    },
    [](bool wrong) {
        ll height = first(1, 1000), width = number(1, 1000);
        string cells;
        for (ll y = 0; y < height; y++) cells += text(width, width, ".#SG") + '#';
        require(count(cells.begin(), cells.end(), 'S') == 1 && count(cells.begin(), cells.end(), 'G') == 1);
        List steps(cells.size(), -1), queue = {(ll)cells.find('S')};
        steps.at(queue[0]) = 0;
        for (size_t i = 0; i < queue.size(); i++)
            for (ll move : {1LL, width + 1, -1LL, -width - 1}) {
                size_t to = queue[i] + move;
                if ((move > 0 || !wrong) && to < cells.size() && cells[to] != '#' && steps[to] < 0) steps[to] = steps[queue[i]] + 1, queue.push_back(to);
            }
        print({steps.at(cells.find('G'))});
    });

// Lets the last of equal scores win. The names are distinct.
Add winner("winner", {"3\nalice 70\nbob 95\ncarol 12\n", "2\nzed 8\nyuki 40\n"},
    [] {
        print({50000});
        for (int i = 0; i < 50000; i++) cout << any_text(10, LOWER) << ' ' << any(1, 100) << '\n';
    },
    [](bool wrong) {
        set<string> names;
        string best;
        for (ll n = number(1, MANY), most = -1; n--;) {
            string name = text(1, 10, LOWER, ' ');
            ll score = number(0, 100);
            require(names.insert(name).second);
            if (score + wrong > most) most = score, best = name;
        }
        cout << best << '\n';
    });

// Counts the opening brackets before the first closing one. The brackets are balanced.
Add depth("depth", {"(())()\n", "((()))\n", "()()\n"},
    [] {
        for (int i = 0; i < 100000; i++) cout << (i == 70000 ? "((()))" : "(())");
        cout << '\n';
    },
    [](bool wrong) {
        string s = text(2, 1000000, "()");
        ll depth = 0, best = 0;
        for (char bracket : s) depth += bracket == '(' ? 1 : -1, best = max(best, depth), require(depth >= 0);
        require(depth == 0), print({wrong ? (ll)s.find(')') : best});
    });
