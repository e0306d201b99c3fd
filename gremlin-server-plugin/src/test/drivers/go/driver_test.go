// Usage: go test . -args PORT USER PASSWORD, against a server on loopback.
package drivers

import (
	"flag"
	"fmt"
	"math/big"
	"strings"
	"testing"
	"time"

	gremlingo "github.com/apache/tinkerpop/gremlin-go/v3/driver"
	"github.com/google/uuid"
)

func connect(t *testing.T, password string) *gremlingo.GraphTraversalSource {
	connection, err := gremlingo.NewDriverRemoteConnection("ws://127.0.0.1:"+flag.Arg(0)+"/gremlin",
		func(settings *gremlingo.DriverRemoteConnectionSettings) {
			settings.AuthInfo = gremlingo.BasicAuthInfo(flag.Arg(1), password)
			settings.LogVerbosity = gremlingo.Off
		})
	must(t, err)
	t.Cleanup(connection.Close)
	return gremlingo.Traversal_().With(connection)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func one(t *testing.T, traversal *gremlingo.GraphTraversal) any {
	t.Helper()
	result, err := traversal.Next()
	must(t, err)
	return result.Data
}

func expect(t *testing.T, expected, actual any) {
	t.Helper()
	if fmt.Sprint(expected) != fmt.Sprint(actual) {
		t.Errorf("expected %v, but got %v", expected, actual)
	}
}

func expectError(t *testing.T, part string, err error) {
	t.Helper()
	if !strings.Contains(fmt.Sprint(err), part) {
		t.Errorf("expected an error with %q, but got %v", part, err)
	}
}

func TestAWrongPasswordIsRefused(t *testing.T) {
	expectError(t, "password is wrong", <-connect(t, "wrong").V().Iterate())
}

func TestElementsAndStrategies(t *testing.T) {
	g, label := connect(t, flag.Arg(2)), uuid.NewString()
	ada := one(t, g.AddV(label).Property("name", "Ada").Id())
	bob := one(t, g.AddV(label).Property("name", "Bob").Id())
	must(t, <-g.V(ada).AddE("knows").To(gremlingo.T__.V(bob)).Iterate())
	part := gremlingo.SubgraphStrategy(gremlingo.SubgraphStrategyConfig{Vertices: gremlingo.T__.HasLabel(label)})

	expect(t, "Bob", one(t, g.V(ada).Out().Values("name")))
	expect(t, 2, one(t, g.WithStrategies(part).V().Count()))
	expectError(t, "mutating", <-g.WithStrategies(gremlingo.ReadOnlyStrategy()).AddV().Iterate())
}

func TestOfTwoTransactionsTheSecondConflicts(t *testing.T) {
	g := connect(t, flag.Arg(2))
	counter := one(t, g.AddV("counter").Property("n", 0).Id())
	winner, loser := g.Tx(), g.Tx()
	for n, tx := range []*gremlingo.Transaction{winner, loser} {
		gtx, err := tx.Begin()
		must(t, err)
		must(t, <-gtx.V(counter).Property("n", n+1).Iterate())
	}
	expect(t, 0, one(t, g.V(counter).Values("n")))

	must(t, winner.Commit())
	expectError(t, "ConflictException", loser.Commit())
	expect(t, 1, one(t, g.V(counter).Values("n")))
}

func TestValueTypes(t *testing.T) {
	g := connect(t, flag.Arg(2))
	for _, value := range []any{
		true, uint8(1), int16(2), int32(3), int64(1) << 40, float32(1.5), 2.5, "Mazatlán 😀", uuid.New(),
		new(big.Int).Lsh(big.NewInt(1), 80), &gremlingo.BigDecimal{Scale: 2, UnscaledValue: big.NewInt(10)},
		90 * time.Second, []any{1, "two"}, map[any]any{"k": 1}, gremlingo.NewSimpleSet(1),
	} {
		id := one(t, g.AddV("value").Property("v", value).Id())
		expect(t, value, one(t, g.V(id).Values("v")))
	}
	noon := time.Date(2024, 2, 29, 12, 0, 0, 0, time.UTC)
	expect(t, noon, one(t, g.AddV("value").Property("v", noon).Values("v")).(time.Time).UTC())
}
