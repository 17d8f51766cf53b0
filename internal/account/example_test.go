package account_test

import (
	"context"
	"fmt"

	"pivotlab/internal/account"
)

func ExampleNewApplicant() {
	ctx := context.Background()
	a, err := account.NewApplicant(ctx, " S001 ", "s001", "three plain words")
	fmt.Println(a.Login, err)
	fmt.Println(account.Matches(ctx, "three plain words", a.PasswordHash))
	// Output:
	// s001 <nil>
	// true <nil>
}
