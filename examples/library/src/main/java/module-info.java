module org.example.library {
  requires io.putback.all;
}
