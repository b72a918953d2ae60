import 'apache-arrow';
