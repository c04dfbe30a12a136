def test_an_error_comes_and_goes_with_typing(any_editor):
    document = any_editor.open('@PointClass = lamp : "é😀" [ a(string) : "é😀" ]\n')
    assert document.diagnostics() == []
    document.replace('"é😀" ]', '"é😀" ? ]')
    [error] = document.diagnostics()
    assert (error.code, document.text_at(error.range)) == ("syntax-error", "?")
    document.replace("?", "")
    assert document.diagnostics() == []
