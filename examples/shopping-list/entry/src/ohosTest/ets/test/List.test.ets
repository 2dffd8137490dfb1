import shoppingListTest from './ShoppingList.test';

export default function testsuite() {
  shoppingListTest();
}
