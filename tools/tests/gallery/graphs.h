// Trees and graphs.

using Graph = vector<vector<pair<ll, ll>>>;

void print_tree(ll n, bool is_weighted) {
    List name = any_order(n);
    for (ll v = 1; v < n; v++) {
        List edge = {name[any(max(0LL, v - 50), v - 1)], name[v]};
        if (is_weighted) edge.push_back(any(1, BILLION));
        print(edge);
    }
}

void print_simple_graph(ll n, size_t m, bool is_weighted) {
    set<pair<ll, ll>> edges;
    for (ll v = 2; v <= n; v++) edges.insert({any(1, v - 1), v});
    while (edges.size() < m) {
        ll u = any(1, n - 1);
        edges.insert({u, any(u + 1, n)});
    }
    print({n, (ll)m});
    for (auto [u, v] : edges) print(is_weighted ? List{u, v, any(1, BILLION)} : List{u, v});
}

// It must be simple and connected.
Graph read_graph(ll n, ll m, bool is_weighted) {
    Graph graph(n + 1);
    Sets sets(n);
    set<pair<ll, ll>> seen;
    for (ll parts = n; m--; require(m || parts == 1)) {
        ll u = first(1, n), v = number(1, n, is_weighted ? ' ' : '\n'), w = is_weighted ? number(1, BILLION) : 1;
        require(u != v && seen.insert(minmax(u, v)).second);
        parts -= sets.join(u, v);
        graph[u].push_back({v, w}), graph[v].push_back({u, w});
    }
    return graph;
}

// With `is_final`, the first distance found for a vertex stays.
List distances(const Graph &graph, ll from, bool is_final = false) {
    List best(graph.size(), -1);
    priority_queue<pair<ll, ll>> queue;
    for (queue.push({best[from] = 0, from}); !queue.empty();) {
        auto [minus, u] = queue.top();
        queue.pop();
        for (auto [v, w] : graph[u])
            if (best[v] < 0 || (!is_final && w - minus < best[v])) queue.push({-(best[v] = w - minus), v});
    }
    return best;
}

// Takes the depth from vertex 1 for the diameter.
Add diameter("diameter", {"4\n1 2\n2 3\n3 4\n", "6\n1 4\n4 2\n5 4\n2 6\n3 2\n"},
    [] { print({100000}), print_tree(100000, false); },
    [](bool wrong) {
        ll n = number(2, MANY);
        Graph tree = read_graph(n, n - 1, false);
        List from = distances(tree, 1);
        if (!wrong) from = distances(tree, max_element(from.begin(), from.end()) - from.begin());
        print({*max_element(from.begin(), from.end())});
    });

// Counts children where it should count all descendants.
Add largest_team("largest-team", {"5\n1 1 2 2\n", "7\n1 2 1 4 4 1\n", "3\n1 1\n"},
    [] {
        List parents;
        for (ll v = 2; v <= 150000; v++) parents.push_back(any(1, v - 1));
        print({150000}), print(parents);
    },
    [](bool wrong) {
        ll n = number(2, MANY);
        List parents = numbers(n - 1, 1, n), below(n + 1);
        for (ll v = n; v >= 2; v--) require(parents[v - 2] < v), below[parents[v - 2]] += 1 + (wrong ? 0 : below[v]);
        print({*max_element(below.begin() + 2, below.end())});
    });

// Never improves a distance.
Add shortest_path("shortest-path", {"4 4\n1 2 3\n2 3 4\n1 3 5\n3 4 20\n", "5 5\n2 1 7\n1 3 12\n4 2 2\n3 4 9\n4 5 1\n"},
    [] { print_simple_graph(30000, 70000, true); },
    [](bool wrong) {
        ll n = first(2, MANY);
        List from = distances(read_graph(n, number(n - 1, MANY), true), 1, wrong);
        print({accumulate(from.begin() + 1, from.end(), 0LL)});
    });

// Looks for triangles, and misses longer odd cycles.
Add two_colours("two-colours", {"4 4\n1 2\n2 3\n3 4\n1 4\n", "5 6\n1 2\n1 3\n2 3\n3 4\n2 5\n4 5\n", "3 2\n1 3\n2 3\n"},
    [] { print_simple_graph(50000, 50020, false); },
    [](bool wrong) {
        ll n = first(2, MANY);
        Graph graph = read_graph(n, number(n - 1, MANY), false);
        List depth = distances(graph, 1);
        set<pair<ll, ll>> edges;
        for (ll u = 1; u <= n; u++) for (auto [v, w] : graph[u]) edges.insert({u, v});
        bool is_odd = false;
        for (auto [u, v] : edges)
            if (depth[u] == depth[v]) for (auto [x, w] : graph[u]) is_odd |= !wrong || edges.count({x, v});
        cout << (is_odd ? "No\n" : "Yes\n");
    });

// Takes every edge to join two parts. Edges may repeat.
Add parts("parts", {"5 2\n1 2\n4 5\n", "6 4\n3 1\n2 6\n6 5\n4 1\n"},
    [] {
        print({100000, 90000});
        for (ll u : any_list(90000, 1, 99999)) print({u, any(u + 1, 100000)});
    },
    [](bool wrong) {
        ll n = first(1, MANY), count = n;
        Sets sets(n);
        for (ll m = number(0, MANY); m--;) {
            ll u = first(1, n), v = number(1, n);
            require(u != v), count -= sets.join(u, v) || wrong;
        }
        print({count});
    });

// Always walks by way of the root. A second count stands in mid-file.
Add tree_distances("tree-distances", {"4\n1 2 5\n1 3 2\n3 4 8\n2\n2 3\n4 2\n", "5\n2 1 1\n1 3 14\n4 1 3\n3 5 6\n3\n1 5\n2 4\n5 4\n"},
    [] {
        print({20000}), print_tree(20000, true), print({50});
        for (int i = 0; i < 50; i++) print(any_list(2, 1, 20000));
    },
    [](bool wrong) {
        ll n = number(2, MANY);
        Graph tree = read_graph(n, n - 1, true);
        List root = distances(tree, 1);
        for (ll queries = number(1, 100); queries--;) {
            ll u = first(1, n), v = number(1, n);
            print({wrong ? root[u] + root[v] : distances(tree, u)[v]});
        }
    });
